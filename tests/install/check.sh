#!/usr/bin/env bash
# Installs outside the checkout and uses the result. Arguments: the part to check (prefix, package
# or fetch), the source folder and the build folder.
set -euo pipefail
part=$1 source=$2 build=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

check_tree() {
    "$1/bin/ccs-check" "$1/share/ccs/examples/peterson.ccs" | grep -E '^[0-9]+ queries: [0-9]+ hold$'
    echo 'import semaphores; assert Semaphore(p, v, 0) |= [p]ff;' | "$1/bin/ccs-check" -
    for tool in ccs-check ccs-lts ccs-step ccs-lsp; do
        "$1/bin/$tool" --version
        grep -q 'max\\-states' "$1/share/man/man1/$tool.1"
        test -s "$1/share/zsh/vendor-completions/_$tool"
    done
    if [[ -e $build/bin/ccs-cluster ]]; then
        test -x "$1/bin/ccs-cluster"
        grep -q 'minimize' "$1/share/man/man1/ccs-cluster.1"
    fi
    # shellcheck disable=SC1091
    source "$1/share/bash-completion/completions/ccs-lts"
    COMP_WORDS=(ccs-lts --minimize br)
    COMP_CWORD=2
    _ccs-lts
    test "${COMPREPLY[*]}" = branching
}

check_program() {
    cmake -S "$source/tests/install" -B program -G Ninja "$@"
    cmake --build program
    test "$(program/example)" = "<<a>>[[c]]ff 3"
}

case $part in
    prefix)
        cmake --install "$build" --prefix "$work/prefix"
        check_tree "$work/prefix"
        check_program -DCMAKE_PREFIX_PATH="$work/prefix"
        ;;
    package)
        cpack --config "$build/CPackConfig.cmake" -B "$work"
        dpkg-deb --field ccs_*.deb Depends | grep libtbb
        dpkg-deb --extract ccs_*.deb root
        check_tree root/usr
        ;;
    fetch)
        mkdir repository
        cp -r "$source"/{CMakeLists.txt,grammar,lib} repository
        git -C repository init -q -b main
        git -C repository add .
        git -C repository -c user.name=test -c user.email=test@localhost commit -qm "The library"
        check_program -DCCS_REPOSITORY="file://$work/repository"
        ;;
esac
