# Stands in for GitHub's CLI, with the sandbox's desk. It refuses any command that it was not written for.
gh() {
  desk() { curl --silent --show-error --fail-with-body "$SANDBOX_URL$1" "${@:2}"; }
  local number
  number=$(git config "branch.$(git branch --show-current).pull" || true)
  case "$*" in
    "secret set NULLSTONE_API_KEY --body $NULLSTONE_API_KEY") ;; # The sandbox gives its jobs the key.
    'pr create --fill')
      number=$(desk /pulls -d "branch=$(git branch --show-current)" | tr -dc 0-9)
      git config "branch.$(git branch --show-current).pull" "$number"
      ;;
    'pr checks --watch' | 'pr view --comments') desk "/pulls/$number" ;;
    'pr merge --merge') desk "/pulls/$number/merge" -X POST ;;
    'pr comment --body '*) desk "/pulls/$number/comments" --data-urlencode "body=$4" ;;
    *) echo "The stand-in for gh does not know: $*" >&2 && return 1 ;;
  esac
}
