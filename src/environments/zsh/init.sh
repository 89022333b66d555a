# Lets `ptui env cd`, `source` and `extension load` act on this shell. Add to your zshrc: eval "$(ptui env init)"
ptui() {
  if [ "${1-}" = env ]; then shift; _ptui_env "$@"; else command ptui "$@"; fi
}

_ptui_define_wenv
# The alias waits for a prompt, since it would break a `wenv() {…}` further down the zshrc, also when that is read again.
if [ -n "${ZSH_VERSION-}" ]; then
  eval '[[ ${aliases[wenv]-} != "noglob wenv" ]] || unalias wenv
    typeset -ga precmd_functions
    precmd_functions=(${precmd_functions[@]:#_ptui_unglob_wenv} _ptui_unglob_wenv)'
fi
