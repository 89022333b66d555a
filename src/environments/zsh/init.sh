# Lets `ptui env cd`, `source` and `extension load` act on this shell. Add to your zshrc: eval "$(ptui env init)"
ptui() {
  local ptui_output
  case "$*" in
    *' -h'* | *' --help'*) command ptui "$@" ;;
    'env cd' | 'env cd '*) ptui_output=$(command ptui "$@") && cd -- "$ptui_output" ;;
    'env source' | 'env source '* | 'env extension load '*) ptui_output=$(command ptui "$@") && eval "$ptui_output" ;;
    *) command ptui "$@" ;;
  esac
}
