# The .zshenv of every shell in an environment's tmux session. It hands over to the user's own start-up files, and loads
# the environment once they have run.

if [[ -n $PTUI_ZDOTDIR ]]; then export ZDOTDIR=$PTUI_ZDOTDIR; else unset ZDOTDIR; fi
[[ -r ${ZDOTDIR:-$HOME}/.zshenv ]] && source "${ZDOTDIR:-$HOME}/.zshenv"

function _ptui_wenv_enter {
  precmd_functions=(${precmd_functions:#_ptui_wenv_enter})
  local _ptui_is_first=$PTUI_WENV_FIRST
  unset PTUI_WENV_FIRST
  _ptui_wenv_load
  if [[ -n $_ptui_is_first ]]; then
    cd -- "$WENV_DIR"
    (( $+functions[startup_wenv] )) && startup_wenv
  fi
  return 0
}

if [[ -o interactive ]]; then precmd_functions+=(_ptui_wenv_enter); else _ptui_wenv_enter; fi
