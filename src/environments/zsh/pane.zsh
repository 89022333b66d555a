# The .zshenv of every shell in an environment's tmux session. It hands over to the user's own start-up files, and loads
# the environment once they have run.

if [[ -n $PTUI_ZDOTDIR ]]; then export ZDOTDIR=$PTUI_ZDOTDIR; else unset ZDOTDIR; fi
_ptui_wenv_is_due=1
# Only a zshrc that was seen to leave its shell is held, since the stand-in for exec cannot redirect as the real one does.
if [[ -n $PTUI_HOLD_ZSHRC ]]; then _ptui_zshrc_hold; fi
[[ -r ${ZDOTDIR:-$HOME}/.zshenv ]] && source "${ZDOTDIR:-$HOME}/.zshenv"

function _ptui_wenv_enter {
  precmd_functions=(${precmd_functions:#_ptui_wenv_enter})
  _ptui_zshrc_release
  local _ptui_is_first=${PTUI_WENV_FIRST-}
  unset PTUI_WENV_FIRST _ptui_wenv_is_due
  # wenv's own `stop` empties this, and leaves the session.
  [[ -n ${WENV-} ]] || return 0
  if [[ -n $_ptui_is_first || $PWD -ef $WENV_DIR ]]; then _ptui_wenv_load stay; else _ptui_wenv_load; fi
  _ptui_unglob_wenv
  [[ -n $_ptui_is_first ]] || return 0
  local _ptui_waiting_in=
  [[ -d $WENV_DIR ]] || _ptui_waiting_in=$PWD
  if [[ $_ptui_is_first == startup ]] && (( $+functions[startup_wenv] )); then startup_wenv; fi
  # The folder may be one that startup_wenv makes. If it has not, cd says so.
  if [[ $PWD == "$_ptui_waiting_in" ]]; then builtin cd -- "$WENV_DIR"; fi
  return 0
}

if [[ -o interactive ]]; then precmd_functions+=(_ptui_wenv_enter); else _ptui_wenv_enter; fi
