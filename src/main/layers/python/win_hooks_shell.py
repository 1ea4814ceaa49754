"""The plugin's shell commands run in Git Bash, not in cmd.exe."""

# Needs: python/win_hooks_launch.py
from win_hooks_launch import Launch, add_step, mend_system


def apply() -> None:
    add_step("shell", _use_bash)
    mend_system()


def _use_bash(launch: Launch) -> None:
    # run(["npm", "test"], shell=True) is written for Windows: Unix would drop "test".
    by_default = launch.executable is None and len(launch.argv) <= 1
    if launch.shell and launch.by_plugin and (by_default or launch.names_unix_shell()):
        launch.run_in_bash()
