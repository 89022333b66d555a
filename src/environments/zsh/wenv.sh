# Runs `ptui env`, and does the part that only the calling shell can do.
_ptui_env() {
  local ptui_output
  case "$*" in
    *' -h'* | *' --help'*) command ptui env "$@" ;;
    'cd' | 'cd '*) ptui_output=$(command ptui env "$@") && cd -- "$ptui_output" ;;
    'source' | 'source '* | 'extension load '*) ptui_output=$(command ptui env "$@") && eval "$ptui_output" ;;
    'stop' | 'stop '*)
      command ptui env "$@" || return
      # With --keep, this shell outlives its environment.
      if [ -n "${TMUX-}" ] && [ "$(command tmux show-environment WENV 2>/dev/null)" = -WENV ]; then
        unset WENV WENV_DIR WENV_DEPS WENV_EXTENSIONS WENV_PROJECT PTUI_WENV_FILES
      fi
      ;;
    *) command ptui env "$@" ;;
  esac
}

# A wenv that the shell has already stays. The definition is quoted, since an alias of that name would be expanded in it.
_ptui_define_wenv() {
  command -v wenv >/dev/null 2>&1 || eval 'wenv() { _ptui_env "$@"; }'
}

# Lets `wenv start work/*` go unquoted in zsh.
_ptui_unglob_wenv() {
  alias wenv >/dev/null || case ${functions[wenv]-} in *_ptui_env*) alias wenv='noglob wenv' ;; esac
  return 0
}

# A zshrc written for wenv calls this, also in a shell that ptui is about to load the environment into.
if ! command -v wenv_source >/dev/null 2>&1; then
  wenv_source() { [ -n "${_ptui_wenv_is_due-}" ] || _ptui_env source "$@"; }
fi
