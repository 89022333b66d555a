# Reads the user's start-up files into a shell that is there to do one job, and not to show a prompt.

function _ptui_zshrc_asks { [[ -t 0 || ( -n ${(j::)${(M)@:#-*[kq]*}} && -z ${(j::)${(M)@:#-*u*}} ) ]] }

function _ptui_zshrc_below {
  local child
  for child in $(command pgrep -P $1); do print $child; _ptui_zshrc_below $child; done
}

# Does what ctrl-c would, without reaching ptui, which may be in the same process group. The shell ends this once it is free.
function _ptui_zshrc_interrupt {
  kill -INT $$ $(_ptui_zshrc_below $$)
  zselect -t 200
  kill -0 $$ && kill -KILL $(_ptui_zshrc_below $$)
}

function _ptui_zshrc_begin {
  typeset -gA _ptui_zshrc_kept=()
  local name
  for name in TMUX TMUX_PANE TMUX_TMPDIR WENV WENV_DIR WENV_PROJECT PTUI_WENV_FILES PTUI_IN_ZSHRC; do
    _ptui_zshrc_kept[$name]=${(P)name}
    unset $name
  done
  _ptui_zshrc_folder=$PWD _ptui_wenv_is_due=1 _ptui_zshrc_state=interrupted
  # A zshrc that checks first takes itself to be in tmux. For one that does not, no socket can exist at these paths.
  export TMUX=/dev/null/none,0,0 TMUX_TMPDIR=/dev/null PTUI_IN_ZSHRC=1
  _ptui_zshrc_hold
  function read { ! _ptui_zshrc_asks "$@" && builtin read "$@" }
  # Forked twice, so that it is not among the processes that it interrupts. It watches the shell, so as not to outlive it.
  _ptui_zshrc_timer=$(
    {
      zmodload zsh/zselect
      repeat $(( $1 * 10 )); do zselect -t 10; kill -0 $$ || builtin exit; done
      _ptui_zshrc_interrupt
    } </dev/null >/dev/null 2>&1 &
    print $!
  )
}

function _ptui_zshrc_end {
  emulate -L zsh
  builtin kill -KILL $_ptui_zshrc_timer
  _ptui_zshrc_release
  local name value
  for name value in "${(@kv)_ptui_zshrc_kept}"; do
    if [[ -n $value ]]; then export $name=$value; else unset $name; fi
  done
  unset _ptui_wenv_is_due HISTFILE
  builtin cd -q -- $_ptui_zshrc_folder
}

# Not in a function, where all that the files declare would be local. _ptui_zshrc_seconds is how long they may take.
if (( _ptui_zshrc_seconds > 0 )); then
  _ptui_zshrc_begin $_ptui_zshrc_seconds
  {
    {
      [[ -r ${ZDOTDIR:-$HOME}/.zshenv ]] && source "${ZDOTDIR:-$HOME}/.zshenv"
      if [[ -o global_rcs ]]; then
        if [[ -r /etc/zsh/zshrc ]]; then source /etc/zsh/zshrc; elif [[ -r /etc/zshrc ]]; then source /etc/zshrc; fi
      fi
      [[ -r ${ZDOTDIR:-$HOME}/.zshrc ]] && source "${ZDOTDIR:-$HOME}/.zshrc"
      _ptui_zshrc_state=read
    } always {
      TRY_BLOCK_INTERRUPT=0 TRY_BLOCK_ERROR=0
      # Options under which neither wenv's files nor the code that loads them would run.
      unsetopt err_exit err_return no_unset ksh_arrays
      _ptui_zshrc_end
    }
  } </dev/null >/dev/null 2>&1
fi
