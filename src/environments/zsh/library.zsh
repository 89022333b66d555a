# Loads a working environment into this shell, and provides what its files expect to find.
# WENV names it. PTUI_WENV_FILES has the files to source, one a line, with the environment's own last.

typeset -gA wenv_dirs wenv_files

function _ptui_wenv_rename {
  if [[ -n $TMUX && -n $1 ]]; then tmux rename-window -t "$TMUX_PANE" -- "${1//\#/##}"; fi
}

# Changes to a folder named in wenv_dirs. -r names the window after it, and -n NAME gives another name.
function _ptui_wenv_go {
  local -a rename named
  zparseopts -D r=rename n:=named || return
  local folder=${wenv_dirs[${1:-.}]}
  if [[ -n $1 && -z $folder ]]; then
    print -ru2 -- "no folder is named $1; wenv_dirs has: ${(k)wenv_dirs}"
    return 1
  fi
  [[ $folder == /* ]] || folder=$WENV_DIR/$folder
  cd -- "$folder" && _ptui_wenv_rename "${named[2]:-${rename:+$1}}"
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
    cd -- "$WENV_DIR" || exit
    for name in "$@"; do eval "files+=(${wenv_files[$name]})" || exit; done
    ${(z)${EDITOR:-vi}} "${files[@]}"
  )
}

# Opens a pane beside (h) or below (v), or a window (c), and types the command, if there is one, into its shell.
function _ptui_wenv_split {
  local -a opening
  case $1 in
    (h | v) opening=(split-window -$1) ;;
    (c) opening=(new-window) ;;
    (*) print -ru2 -- 'usage: wenv_tmux_split h|v|c [COMMAND]'; return 2 ;;
  esac
  local pane
  pane=$(tmux "${opening[@]}" -P -F '#{pane_id}' -c "${WENV_DIR//\#/##}") || return
  [[ -z $2 ]] || tmux send-keys -t "$pane" -l -- "$2 " \; send-keys -t "$pane" Enter
}

# A zshrc written for wenv itself calls this. The loading is done here already.
(( $+functions[wenv_source] )) || function wenv_source { : }

function _ptui_wenv_load {
  (( $+functions[wd] )) || function wd { _ptui_wenv_go "$@" }
  (( $+functions[c] )) || function c { _ptui_wenv_go "$@" }
  (( $+functions[edit] )) || function edit { _ptui_wenv_edit "$@" }
  (( $+functions[wenv_tmux_split] )) || function wenv_tmux_split { _ptui_wenv_split "$@" }
  local _ptui_file _ptui_name=$WENV _ptui_folder=$WENV_DIR
  for _ptui_file in "${(@f)PTUI_WENV_FILES}"; do
    # Only the last file's are the environment's own.
    unfunction -m wenv_def '(startup|shutdown|bootstrap)_wenv'
    # In a scope of its own, so that what one file declares without -g cannot hide another's.
    () { source "$_ptui_file" }
  done
  (( $+functions[wenv_def] )) && wenv_def
  export WENV=$_ptui_name WENV_DIR=$_ptui_folder
  (( $+functions[wenv_def] )) || typeset -ga WENV_DEPS=("${wenv_deps[@]}") WENV_EXTENSIONS=("${wenv_extensions[@]}")
  if (( $+functions[compdef] )); then
    compdef 'compadd -k wenv_dirs' wd c
    compdef 'compadd -k wenv_files' edit
  fi
  return 0
}
