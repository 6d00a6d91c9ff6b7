# For conda and Binder. The pins are those of requirements.txt.
name: weedlib
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pip
  - pip:
      - -r requirements.txt
      - -e .
