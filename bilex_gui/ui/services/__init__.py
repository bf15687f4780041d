"""What the shell hands to every tab: commands, background jobs, news of steps, preferences."""
