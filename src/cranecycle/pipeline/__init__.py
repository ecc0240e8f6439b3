"""What joins the parts into a build: the config, the plan of jobs, and what must run again."""
