#!/bin/bash
# The jq stand-in, for a caller that has none of our variables.
here=${BASH_SOURCE[0]//\\//}
# shellcheck source=/dev/null
. "${here%/*}/../tools/last/jq"
