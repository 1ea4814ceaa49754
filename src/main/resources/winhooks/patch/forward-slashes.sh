# shellcheck shell=bash
# In exec form these come with backslashes. Shell hooks get slashes.
CLAUDE_PLUGIN_ROOT=${CLAUDE_PLUGIN_ROOT//\\//}
CLAUDE_PLUGIN_DATA=${CLAUDE_PLUGIN_DATA//\\//}
CLAUDE_PROJECT_DIR=${CLAUDE_PROJECT_DIR//\\//}
