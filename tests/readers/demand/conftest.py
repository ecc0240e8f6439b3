from reading import read, refusal, samples, save, settle  # noqa: F401
