"""What the shell hands to every tab: commands, background jobs, the steps taken, preferences."""
