"""Reading and checking what users write: the config, its cases and rack files."""
