# Sourced by the scripts: where QGIS and GDAL come from, and where things are kept.
# shellcheck shell=bash disable=SC2034

scripts=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
builds=${MIDTONE_BUILDS:-$(dirname "$scripts")/build}
# Outside the checkout, since they are large and every checkout can use them.
hosts=${XDG_CACHE_HOME:-$HOME/.cache}/midtone/hosts

conda_has() {
    compgen -G "${CONDA_PREFIX:-/none}/conda-meta/$1-[0-9]*.json" >/dev/null
}

uses_conda() {
    conda_has qgis
}

# The packages of environment.yml, as in qgis=3.44. With a heading, only those above it.
conda_packages() {
    sed -n "/^dependencies:/,/^  # ${1:-no heading}/ s/^  - //p" "$scripts/../environment.yml"
}

conda_forge_only=(--override-channels --channel conda-forge)

# The variables are set where the names are shell functions, which no script can call.
conda_program() {
    local program
    for program in micromamba "${MAMBA_EXE:-}" mamba conda "${CONDA_EXE:-}"; do
        command -v "$program" && return
    done
    echo "Midtone gets QGIS and its other packages from conda-forge, but finds no micromamba," \
        "mamba or conda. Install one of them, and run this again. Miniforge has the last two," \
        "and needs no root." >&2
    return 1
}

# Builds a preset that has a toolchain, with libraries that the same toolchain has built.
compile_with_toolchain() {
    "$scripts/install-packages" build "$1"
    "$scripts/build-libraries" "$scripts/../cmake/toolchains/$1.cmake" "$hosts/$1"
    CMAKE_PREFIX_PATH=$hosts/$1 "$scripts/compile" "$@"
}

debian_has() {
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

can_use_apt() {
    debian_has libqgis-dev || {
        grep -qsx 'ID=debian' /etc/os-release && { [ "$(id -u)" -eq 0 ] || command -v sudo >/dev/null; }
    }
}

# Starts this command again in Midtone's own conda environment, unless QGIS is to come from the
# active one or from Debian.
choose_host() {
    if uses_conda; then
        return
    elif [ -n "${CONDA_PREFIX:-}" ]; then
        echo "The active conda environment has no QGIS, so Midtone uses one of its own." >&2
    elif can_use_apt; then
        return
    fi
    exec "$scripts/in-conda" "$@"
}
