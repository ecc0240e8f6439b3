# The conda route: conda env create -f environment.yml && conda activate cranecycle && snakemake
# TeX comes from the system, since conda-forge's texlive-core cannot typeset; see docs/reproducing.md.
name: cranecycle
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python>=3.11
  - charset-normalizer>=3.4
  - fonttools>=4.60
  - ipykernel>=7
  - lazy-loader>=0.4
  - matplotlib-base>=3.11
  - mpmath>=1.3
  - nbclient>=0.11
  - nbformat>=5.10
  - numpy>=2.4
  - pillow>=11
  - pint>=0.25
  - pydantic>=2.12
  - pyyaml>=6
  - rich>=14
  - scipy>=1.17
  - sympy>=1.14
  - pip
  # conda-forge has no Snakemake. It lacks the others too, or the versions that we need.
  - pip:
      - fastexcel>=0.21
      - polars>=2.2
      - pypandoc-binary>=1.16.2
      - pypdfium2>=5
      - resvg-py>=0.5
      - snakemake>=9.27,<9.28
      - typer>=0.29
      - ziamath>=0.13
