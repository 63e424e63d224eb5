# What the rules get under --software-deployment-method conda: the dependencies of pyproject.toml.
# cliquebench itself is the copy that Snakemake was started with.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pip
  - pip:
      - anyascii>=0.3
      - backports.zstd>=1.0; python_version < '3.14'
      - highspy>=1.12
      - jinja2>=3.1
      - matplotlib>=3.9
      - networkx>=3.2
      - numba>=0.68,<0.69; sys_platform != 'darwin' or platform_machine != 'x86_64'
      - numpy>=2.0
      - pandas>=2.2
      - platformdirs>=4.0
      - psutil>=6.0
      - pyarrow>=17
      - pydantic>=2.12
      - pyyaml>=6.0
      - requests>=2.32
      - rich>=13.7
      - scipy>=1.13
      - threadpoolctl>=3.5
      - typer>=0.20
      - typing-extensions>=4.14
      - urllib3>=2.2
