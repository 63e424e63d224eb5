# conda env create -f environment.yml && conda activate cliquebench && cliquebench reproduce
name: cliquebench
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pip
  - pip:
      - --editable .
