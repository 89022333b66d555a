# Lets `ptui env cd`, `source` and `extension load` act on this shell. Add to your zshrc: eval "$(ptui env init)"
ptui() {
  if [ "${1-}" = env ]; then shift; _ptui_env "$@"; else command ptui "$@"; fi
}
