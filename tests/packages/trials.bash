# shellcheck shell=bash
# Run by scripts/test-packages as root on a minimal Debian. The argument names the trial.
set -euo pipefail
export DEBIAN_FRONTEND=noninteractive QT_QPA_PLATFORM=offscreen

add() {
    apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

as_user() {
    runuser -u mapper -- env HOME=/home/mapper "$@"
}

expect() {
    if [ "$1" != "$2" ]; then
        echo "Expected \"$2\", but got \"$1\"." >&2
        exit 1
    fi
}

trial_command() {
    add /mnt/dist/midtone_*.deb
    expect "$(dpkg-query -W -f '${Package}\n' | grep -E 'qt[56]|qgis')" ""
    as_user midtone vrt cells.asc --center 0 --rgba -o cells.vrt
    add gdal-bin man-db bash-completion
    as_user gdal_translate -q cells.vrt cells.png
    expect "$(gdallocationinfo -valonly cells.png 0 0 | xargs)" "178 24 43 255"
    expect "$(man -w midtone)" /usr/share/man/man1/midtone.1.gz
    expect "$(bash -ic '. /etc/bash_completion; __load_completion midtone; complete -p midtone' \
        2>/dev/null)" "complete -o default -F _midtone midtone"
}

trial_zip() {
    local plugins=/home/mapper/.local/share/QGIS/QGIS3/profiles/default/python/plugins
    add python3-qgis qgis-providers
    as_user python3 -m zipfile --extract /mnt/dist/*.zip $plugins
    as_user env PYTHONPATH=$plugins python3 /mnt/trials/draw.py
}

trial_wheel() {
    add python3-venv python3-numpy
    as_user python3 -m venv --system-site-packages env
    as_user env/bin/pip install --quiet --no-index --find-links /mnt/dist midtone
    expect "$(dpkg-query -W -f '${Package}\n' | grep -E 'qt[56]|qgis|gdal|libhwy|libfmt|libpugixml|libutf8proc')" ""
    expect "$(as_user env/bin/python -c 'import midtone
print(*midtone.fit([-4, 4], center=0).rgba(-4))')" "178 24 43 255"
}

trial_plugin() {
    add /mnt/dist/qgis-plugin-midtone_*.deb
    as_user env PYTHONPATH=/usr/share/qgis/python/plugins python3 /mnt/trials/draw.py
    PYTHONPATH=/usr/share/qgis/python/plugins python3 /mnt/trials/draw.py
    dpkg --purge qgis-plugin-midtone >/dev/null
    expect "$(find /usr -ipath '*midtone*')" ""
}

trial_clone() {
    add git
    git config --global safe.directory '*'
    git clone --quiet file:///mnt/midtone.git midtone
    env -u QT_QPA_PLATFORM midtone/scripts/run
    expect "$(find midtone/build/maps -name 'geoid-diverging-*.png' -size +20k | wc -l)" 2
}

apt-get update -qq
useradd --create-home mapper
cd /home/mapper
printf 'ncols 3\nnrows 1\nxllcorner 0\nyllcorner 0\ncellsize 1\n-4 0 4\n' >cells.asc
"trial_$1"
