cores: all
# A killed build resumes by itself, and a failed job shows its cause on the terminal.
rerun-incomplete: true
show-failed-logs: true
# The default scheduler solves an integer programme at each step, which takes longer than most jobs.
scheduler: greedy
# For the rules that declare no more. The runtime is in minutes.
default-resources:
  mem_mb: 1000
  runtime: 10
