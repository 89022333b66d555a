# Loads a working environment into this shell, and provides what its files expect to find.
# WENV names it. PTUI_WENV_FILES has the files to source, one a line, with the environment's own last.

typeset -gA wenv_dirs wenv_files
typeset -ga _ptui_wenv_loading

function _ptui_wenv_rename {
  if [[ -n $TMUX && -n $1 ]]; then tmux rename-window -t "$TMUX_PANE" -- "${1//\#/##}"; fi
}

# Changes to a folder named in wenv_dirs. -r names the window after it, and -n NAME gives another name.
# -p prints its path too.
function _ptui_wenv_go {
  local -a rename named prints quiet
  zparseopts -D p=prints r=rename n:=named || return
  local folder=${wenv_dirs[${1:-.}]}
  if [[ -n $1 && -z $folder ]]; then
    print -ru2 -- "no folder is named $1; wenv_dirs has: ${(k)wenv_dirs}"
    return 1
  fi
  [[ $folder == /* ]] || folder=$WENV_DIR/$folder
  if (( $#prints )); then
    print -r -- "${folder:a}"
    # What a chpwd hook prints would spoil $(wd NAME).
    (( ZSH_SUBSHELL )) && quiet=(-q)
  fi
  builtin cd $quiet -- "$folder" && _ptui_wenv_rename "${named[2]:-${rename:+$1}}"
}

# Edits the files named in wenv_files, whose entries may be globs or other expansions. It has the same options.
function _ptui_wenv_edit {
  local -a rename named files
  zparseopts -D r=rename n:=named || return
  local name
  for name in "$@"; do
    [[ -n ${wenv_files[$name]} ]] && continue
    print -ru2 -- "no files are named $name; wenv_files has: ${(k)wenv_files}"
    return 1
  done
  _ptui_wenv_rename "${named[2]:-${rename:+$1}}"
  (
    builtin cd -- "$WENV_DIR" || exit
    for name in "$@"; do eval "files+=(${wenv_files[$name]})" || exit; done
    ${(z)${EDITOR:-vi}} "${files[@]}"
  )
}

# Opens a pane beside (h) or below (v), or a window (c), and types the command, if there is one, into its shell.
function _ptui_wenv_split {
  emulate -L zsh
  local -a opening named
  zparseopts -D n:=named || return
  case $1 in
    (h | horizontal | v | vertical) opening=(split-window -${1[1]}) ;;
    (c | window) opening=(new-window ${named//\#/##}) ;;
    (*) print -ru2 -- 'usage: wenv_tmux_split [-n NAME] h|horizontal|v|vertical|c|window [COMMAND]'; return 2 ;;
  esac
  shift
  local pane
  pane=$(tmux "${opening[@]}" -P -F '#{pane_id}' -c "${WENV_DIR//\#/##}") || return
  [[ -z $* ]] || tmux send-keys -t "$pane" -l -- "$* " \; send-keys -t "$pane" Enter
}

function _ptui_wenv_provide {
  _ptui_define_wenv
  (( $+functions[wd] )) || function wd { _ptui_wenv_go -p "$@" }
  (( $+functions[c] )) || function c { _ptui_wenv_go "$@" }
  (( $+functions[edit] )) || function edit { _ptui_wenv_edit "$@" }
  (( $+functions[wenv_tmux_split] )) || function wenv_tmux_split { _ptui_wenv_split "$@" }
  # Always ours, since today's wenv has one that only fails. Its -c is the opposite of source's: it keeps the folder.
  function wenv_exec {
    if [[ -n ${_ptui_wenv_is_due-} ]]; then return 0; fi
    if [[ ${1-} == -c ]]; then shift; _ptui_env source "$@"; else _ptui_env source -c "$@"; fi
  }
}

# Drops what an earlier file has defined. wenv's own script is such a file, for a zshrc that sources it.
function _ptui_wenv_forget {
  unfunction -m wenv_def '(startup|shutdown|bootstrap)_wenv'
  unset wenv_dir WENV_DEPS WENV_EXTENSIONS
  wenv_deps=() wenv_extensions=()
}

# The environment's own file is sourced in its folder. The shell then goes back, unless $1 is `stay`.
function _ptui_wenv_load {
  _ptui_wenv_provide
  local _ptui_file _ptui_name=$WENV _ptui_folder=$WENV_DIR _ptui_from=$PWD _ptui_before=${OLDPWD-}
  local -a _ptui_outer=("${_ptui_wenv_loading[@]}")
  local -a _ptui_wenv_loading=("${_ptui_outer[@]}" "$WENV")
  for _ptui_file in "${(@f)PTUI_WENV_FILES}"; do
    _ptui_wenv_forget
    if [[ $_ptui_file == "${PTUI_WENV_FILES##*$'\n'}" && -d $_ptui_folder ]]; then builtin cd -q -- "$_ptui_folder"; fi
    # In a scope of its own, so that what one file declares without -g cannot hide another's.
    () { source "$_ptui_file" }
  done
  (( $+functions[wenv_def] )) && wenv_def
  export WENV=$_ptui_name WENV_DIR=$_ptui_folder
  (( $+functions[wenv_def] )) || typeset -ga WENV_DEPS=("${wenv_deps[@]}") WENV_EXTENSIONS=("${wenv_extensions[@]}")
  if [[ ${1-} == stay ]]; then
    # Hooks such as direnv's learn of the folder only now.
    if [[ $PWD != "$_ptui_from" ]]; then _ptui_folder=$PWD; builtin cd -q -- "$_ptui_from"; builtin cd -- "$_ptui_folder"; fi
  else
    # By way of the folder before, for `cd -`.
    if [[ -d $_ptui_before ]]; then builtin cd -q -- "$_ptui_before"; fi
    builtin cd -q -- "$_ptui_from"
  fi
  if (( $+functions[compdef] )); then
    compdef 'compadd -k wenv_dirs' wd c
    compdef 'compadd -k wenv_files' edit
  fi
  return 0
}

# For `source`: $1 is as above, $2 is the name, and the rest are the variables as NAME=VALUE. A file that sources another
# environment stays the one that the shell is in, and is not loaded again from within itself.
function _ptui_wenv_adopt {
  if (( ${#_ptui_wenv_loading[@]} == 0 )); then
    export "${@:3}"
    _ptui_wenv_load "$1"
  elif (( ! ${_ptui_wenv_loading[(Ie)$2]} )); then
    local -x "${@:3}"
    local wenv_dir wenv_deps wenv_extensions WENV_DEPS WENV_EXTENSIONS WENV_TASK
    local _ptui_own=$(functions -m wenv_def '(startup|shutdown|bootstrap)_wenv')
    _ptui_wenv_load "$1"
    _ptui_wenv_forget
    eval "$_ptui_own"
  fi
}
