# Snakemake lets this profile override a user's own, so it sets only what theirs leaves open.
__use_yte__: true
__definitions__:
  # Snakemake makes its cache before it reads the Snakefile, and a read-only home would stop it.
  - import importlib.util, os, runpy
  - |
    if not os.access(os.path.expanduser("~"), os.W_OK):
        os.environ.setdefault("XDG_CACHE_HOME", os.path.abspath(".snakemake/home"))
  # By its path: an import would decide on a library before the Snakefile has chosen one.
  - |
    installed = importlib.util.find_spec("cranecycle")
    theirs = set()
    for library in ["src/cranecycle", *(installed.submodule_search_locations if installed else [])]:
        internals = os.path.join(library, "pipeline", "snakemake_internals.py")
        if os.path.isfile(internals):
            theirs = runpy.run_path(internals)["options_of_the_user"]()
            break

?if not {"cores", "jobs"} & theirs:
  cores: all
# A killed build resumes by itself, and a failed job shows its cause on the terminal.
?if not {"rerun-incomplete", "ignore-incomplete"} & theirs:
  rerun-incomplete: true
?if "show-failed-logs" not in theirs:
  show-failed-logs: true
# The default scheduler solves an integer programme at each step, which takes longer than most jobs.
?if "scheduler" not in theirs:
  scheduler: greedy
