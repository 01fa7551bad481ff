# conda env create --file environment.yml && conda activate mcmd-geo && pip install --no-deps .
# The ranges are those of pyproject.toml; a test holds the two in step.
# Snakemake is not on conda-forge, and one of its dependencies has no wheel for Python 3.14.
# highspy must come from conda-forge: PyPI's loads the system's C++ library, which breaks sqlite3.
name: mcmd-geo
channels: [conda-forge, nodefaults]
dependencies:
  - python>=3.11,<3.14
  - babel>=2.16,<3
  - filelock>=3.16,<5
  - fonttools>=4.50,<5
  - geopandas>=1.1,<2
  - highspy>=1.12,<2
  - jinja2>=3.1.6,<4
  - matplotlib-base>=3.11,<4
  - numba>=0.62,<1
  - numpy>=2.0.2,<3
  - osmnx-base>=2.1,<3
  - pandas>=3.0,<4
  - platformdirs>=4,<5
  - psutil>=6,<8
  - pulp>=3.3.2,<3.4
  - pyarrow>=19
  - pydantic>=2.11,<3
  - pygments>=2.18,<3
  - pyogrio>=0.13,<1
  - pyproj>=3.7,<4
  - pyyaml>=6,<7
  - requests>=2.32,<3
  - scipy>=1.14,<2
  - shapely>=2.1.1,<3
  - urllib3>=2.2,<3
  - pip
  - pip:
      - font-source-sans-pro>=0.0.1,<1
      - maplibre>=0.3.6,<0.4
      - ortools>=9.15.6755,<10
      - osmium>=4.1,<5
      - pmtiles>=3.4,<4
      - python-calamine>=0.11,<1
      - snakemake>=9.20,<10
