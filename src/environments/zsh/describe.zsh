# Prints what the file $1 defines, in either form, as kind=value with a NUL after each. All else goes to standard error.

exec 3>&1 1>&2
unset WENV_DIR WENV_DEPS WENV_PROJECT WENV_TASK
only_load_wenv_vars=1
function _ptui_wenv_source { source "$1" }
_ptui_wenv_source "$1" 3>&-
(( $+functions[wenv_def] )) && wenv_def 3>&-

_ptui_needs=(${wenv_deps[@]} ${WENV_DEPS[@]})
printf '%s\0' "folder=${wenv_dir:-$WENV_DIR}" "project=$WENV_PROJECT" "task=$WENV_TASK" \
  "${_ptui_needs[@]/#/needs=}" "${wenv_extensions[@]/#/extension=}" end= >&3
