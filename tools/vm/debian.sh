# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian 13 packages of any architecture, unpacked without installing them. The
# host's apt does the work, with lists of its own and no need for root.

SUITE=trixie
HOST_ARCH=$(dpkg --print-architecture)

# The Debian archive that the host's apt uses, unless EPAPER_MIRROR names one
mirror() {
	local uri=${EPAPER_MIRROR:-}

	# shellcheck disable=SC2016
	[[ $uri ]] || uri=$(apt-get indextargets --format '$(REPO_URI)' \
		'Origin: Debian' 'Label: Debian' | sed -n 1p)
	[[ $uri ]] || die "apt knows no Debian mirror: run apt-get update, or set EPAPER_MIRROR"
	echo "$uri"
}

# apt_for ARCH: point the apt commands that follow at Debian 13 for ARCH
apt_for() {
	local dir=$CACHE/apt/$1 uri
	local key=signed-by=/usr/share/keyrings/debian-archive-keyring.gpg

	unset APT_CONFIG
	mkdir -p "$dir"/{lists/partial,archives/partial,empty}
	(
		flock 9
		# Old lists name packages that have left the archive.
		[[ -z $(find "$dir" -maxdepth 1 -name updated -mmin -360) ]] || exit 0
		uri=$(mirror)
		cat >"$dir/sources.list" <<-EOF
			deb [$key] $uri $SUITE main
			deb [$key] $uri $SUITE-backports main
			deb-src [$key] $uri $SUITE-backports main
		EOF
		cat >"$dir/apt.conf" <<-EOF
			Dir::Etc::SourceList "$dir/sources.list";
			Dir::Etc::SourceParts "$dir/empty";
			Dir::Etc::Preferences "$dir/empty/none";
			Dir::Etc::PreferencesParts "$dir/empty";
			Dir::State "$dir";
			Dir::State::status "/dev/null";
			Dir::Cache "$dir";
			APT::Architecture "$1";
			APT::Architectures { "$1"; };
			APT::Install-Recommends "false";
			APT::Sandbox::User "$(id -un)";
			Acquire::Languages "none";
			Acquire::Retries "3";
		EOF
		APT_CONFIG=$dir/apt.conf apt-get -q update --error-on=any >&2
		touch "$dir/updated"
	) 9>"$dir/lock"
	export APT_CONFIG=$dir/apt.conf
}

# newest REGEX: of the packages whose names match, the highest version
newest() {
	apt-cache pkgnames | grep -Ex "$1" | sort -V | tail -n 1 ||
		die "Debian $SUITE has no package that matches $1"
}

# with_dependencies PACKAGE...: all that installing them on nothing would install
with_dependencies() {
	apt-get -qq --simulate install "$@" | awk '$1 == "Inst" { print $2 }'
}

# download DIR PACKAGE...
download() {
	mkdir -p "$1"
	(cd "$1" && apt-get -q download "${@:2}")
}

# extract DIR DEB...
extract() {
	local dir=$1 name
	shift

	mkdir -p "$dir"/usr/{bin,sbin,lib}
	for name in bin sbin lib; do
		ln -sfn "usr/$name" "$dir/$name"
	done
	# shellcheck disable=SC2016
	printf '%s\0' "$@" | xargs -0 -n1 -P"$(nproc)" bash -o pipefail -c \
		'dpkg-deb --fsys-tarfile "$1" | tar -xC "$0" --keep-directory-symlink' "$dir"
}

# unpack DIR PACKAGE...
unpack() {
	local debs

	debs=$(mktemp -d -p .)
	download "$debs" "${@:2}"
	extract "$1" "$debs"/*.deb
	rm -r "$debs"
}

# relink TOOLCHAIN DIR...: Debian 13's programs need its C library, so tie those
# below DIR to the copy in TOOLCHAIN. Then they run on Debian 12 too.
relink() {
	local libs loader file

	libs=$(dirname "$(find "$1"/usr/lib -maxdepth 2 -name libc.so.6)")
	loader=$(find "$libs" -maxdepth 1 -name 'ld-linux*')
	while read -r file; do
		patchelf --print-interpreter "$file" &>/dev/null || continue
		patchelf --set-interpreter "$loader" "$file"
		patchelf --force-rpath --set-rpath "$libs" "$file"
	done < <(find "${@:2}" -type f -executable)
}

# toolchain TRIPLET: the compiler that Debian built its kernels with. Their
# headers assume its options, and every host then sees the same warnings.
toolchain() {
	cached "gcc-$1" 1 "fetching the $1 compiler" make_toolchain "$1"
}

make_toolchain() {
	local packages

	apt_for "$HOST_ARCH"
	packages=$(with_dependencies "gcc-14-$1" pahole libelf1t64 libssl3t64)
	# shellcheck disable=SC2086
	unpack . $packages
	relink "$PWD" usr/bin usr/libexec
	# Only the cross tools go on the PATH.
	mkdir cross
	ln -sr usr/bin/"$1"-* usr/bin/pahole cross/
	ln -sf "$1-gcc-14" "cross/$1-gcc"
}
