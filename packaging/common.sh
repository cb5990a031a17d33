# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Shared by the scripts in this folder, which run from the top of the checkout.

version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"$/\1/p' dkms.conf)

# What "make install" has created, so that it can be removed from any checkout.
manifest=/usr/local/share/epaper/manifest

die() {
	echo "epaper: $*" >&2
	exit 1
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

is_installed() {
	dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

# Installs those of the named packages that are lacking.
need_packages() {
	local package lacking=()

	[ $# -gt 0 ] || return 0
	if ! command -v apt-get >/dev/null; then
		echo "epaper: there is no apt here; assuming the equivalents of: $*" >&2
		return
	fi
	for package; do
		is_installed "$package" || lacking+=("$package")
	done
	[ ${#lacking[@]} -gt 0 ] || return 0
	echo "Installing ${lacking[*]}"
	# One broken source need not stop packages that come from the others.
	as_root apt-get update || :
	as_root apt-get install -y --no-install-recommends "${lacking[@]}"
}

# The packages that debian/control needs for building, one a line.
build_depends() {
	sed -n '/^Build-Depends:/,/^[^ ]/s/^ \([a-z0-9.+-]*\).*/\1/p' debian/control
}

# The headers that DKMS lacks for the running kernel and for its successors.
# 6.12.47+rpt-rpi-v8 has the flavour rpi-v8, and 6.12.0-1-arm64 has arm64.
lacking_headers() {
	local release flavour

	release=$(uname -r)
	flavour=$(sed -E 's/^[^-]*(-[0-9]+)?-//' <<<"$release")
	[ -e "/lib/modules/$release/build/Makefile" ] || echo "linux-headers-$release"
	if is_installed "linux-image-$flavour" && ! is_installed "linux-headers-$flavour"; then
		echo "linux-headers-$flavour"
	fi
}

# Refuses to touch files that belong to dpkg.
need_root_and_no_packages() {
	[ "$(id -u)" = 0 ] || die "this needs root: sudo make $1"
	if is_installed epaper-dkms || is_installed epaper-tools; then
		die "installed as packages; remove them first: sudo apt purge epaper-dkms epaper-tools"
	fi
}

reload_udev() {
	[ ! -S /run/udev/control ] || udevadm control --reload
}
