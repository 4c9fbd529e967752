# Completion of commands, options and catalogue models, for bash and zsh: source this file.
# It asks Mora itself, so it never falls out of date.
if [ -n "${ZSH_VERSION:-}" ]; then
  autoload -U +X compinit bashcompinit && compinit && bashcompinit
fi

_mora() {
  local mora=${COMP_WORDS[0]} word=${COMP_WORDS[COMP_CWORD]} choices
  if [ "$COMP_CWORD" = 1 ]; then
    choices="--help --version $("$mora" --help 2>/dev/null | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z-]*\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    choices="--help $("$mora" "${COMP_WORDS[1]}" --help 2>/dev/null | sed -n 's/^ \{1,6\}\(--[a-z][a-z-]*\).*/\1/p')"
  elif [ "$COMP_CWORD" = 2 ] && [ "${COMP_WORDS[1]}" != analyze ]; then
    choices=$("$mora" models 2>/dev/null | sed '1d; s/,.*//')
  fi
  COMPREPLY=($(compgen -W "${choices:-}" -- "$word"))
}

complete -o default -F _mora mora ./mora
