"""One case under every combination of some keys: for the config, the commands and Python alike."""
