# Stands in for the commands with which a zshrc ends its shell or leaves it for tmux. Sets _ptui_zshrc_leaves if one is
# called.
function _ptui_zshrc_hold {
  function exit { (( ZSH_SUBSHELL )) && builtin exit "$@"; _ptui_zshrc_leaves=1 }
  function exec { (( ZSH_SUBSHELL )) && builtin exec "$@"; (( $# == 0 )) || _ptui_zshrc_leaves=1 }
  function tmux {
    if [[ -z ${(j::)@:#-*} || -n ${(j::)${(M)@:#(new|new-s*|a|at|att*|switch*)}} ]]; then
      _ptui_zshrc_leaves=1
      return 1
    fi
    command tmux "$@"
  }
}

# Takes the stand-ins away, but not a function that the zshrc has put in the place of one.
function _ptui_zshrc_release {
  local name
  for name in exit exec tmux read; do
    if [[ ${functions[$name]-} == *_ptui_zshrc_* ]]; then unfunction $name; fi
  done
}
