# Prints what the environments named in $_ptui_names define, in either form, and then the same for all that they depend
# on. Each record is kind=value with a NUL after it, and a `name` record begins each file's.

function _ptui_wenv_describe {
  _ptui_wenv_forget
  unset WENV_DIR WENV_PROJECT WENV_TASK
  _ptui_wenv_provide
  # A file may call ptui, which must not then read that file again.
  export WENV=$1 PTUI_WENV_READING=${PTUI_WENV_READING-}$'\n'$1
  only_load_wenv_vars=1 _ptui_wenv_loading=("$1")
  () { source "$WENV_CFG/wenvs/$WENV" } 3>&-
  (( $+functions[wenv_def] )) && wenv_def 3>&-

  emulate -L zsh
  local -a needs=($wenv_deps $WENV_DEPS) extensions=($wenv_extensions $WENV_EXTENSIONS)
  # The function may be defined below the line at which the file returns.
  if (( $+functions[startup_wenv] )) || [[ $(<$WENV_CFG/wenvs/$1) == *startup_wenv* ]]; then printf 'startup=1\0' >&3; fi
  printf '%s\0' "folder=${wenv_dir:-$WENV_DIR}" "project=$WENV_PROJECT" "task=$WENV_TASK" \
    "${needs[@]/#/needs=}" "${extensions[@]/#/extension=}" end=1 >&3
}

printf '\0%s\0' "zshrc=${_ptui_zshrc_state:-skipped}" "leaves=${_ptui_zshrc_leaves-}"
typeset -A _ptui_seen
while (( ${#_ptui_names[@]} )); do
  _ptui_name=${_ptui_names[@]:0:1}
  shift _ptui_names
  # ptui reports a name that leads nowhere, or out of the folder.
  [[ -z ${_ptui_seen[$_ptui_name]-} && /$_ptui_name/ != */../* && -f $WENV_CFG/wenvs/$_ptui_name ]] || continue
  _ptui_seen[$_ptui_name]=1
  printf '\0name=%s\0' "$_ptui_name"
  _ptui_records=$("$_ptui_zsh" -f -n "$WENV_CFG/wenvs/$_ptui_name" 2>&1)
  if [[ -n $_ptui_records ]]; then
    printf 'syntax=%s\0' "$_ptui_records"
    continue
  fi
  _ptui_records=$(_ptui_wenv_describe "$_ptui_name" 3>&1 1>&2)
  printf '%s\0' "$_ptui_records"
  () { emulate -L zsh; _ptui_names+=(${${(M)${(0)_ptui_records}:#needs=*}#needs=}) }
done
true
