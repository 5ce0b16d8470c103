# shellcheck shell=bash
# What the scripts of this folder share. They run from the project's folder.

step() { printf '\n== %s\n' "$*"; }

install_packages() {
    local sudo=()
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

# Installs each PACKAGE of the pairs COMMAND:PACKAGE whose command is missing.
install_missing() {
    local pair packages=()
    for pair in "$@"; do
        command -v "${pair%:*}" >/dev/null || packages+=("${pair#*:}")
    done
    ((${#packages[@]} == 0)) || install_packages "${packages[@]}"
}
