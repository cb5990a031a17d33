# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Builds this checkout for the guest. Each part installs into a tree/ of its
# own, to be laid over the guest's root.

# part NAME MESSAGE FUNCTION SOURCE...: run FUNCTION in $WORK/NAME if a SOURCE
# has changed since it last did, and print that folder's path
part() {
	local dir=$WORK/$1 message=$2 function=$3 state
	shift 3

	mkdir -p "$dir"
	state=$(cd "$TOP" && find "$@" tools/vm/{*.sh,debug.config} -type f \
		-printf '%p %s %T@\n' | sort | sha256sum)
	(
		cd "$dir" || exit
		flock 9
		[[ ! -e state || $(<state) != "$state" ]] || exit 0
		say "building $message"
		rm -rf state tree
		mkdir tree
		logged "$dir/log" "$function"
		echo "$state" >state
	) 9>"$dir.lock"
	echo "$dir"
}

# copy_tree PART DIR
copy_tree() {
	flock "$1.lock" cp -a "$1/tree/." "$2"
}

# kbuild KERNEL MAKE-ARGUMENT...: build the modules in ./src, which is a copy
# because Kbuild before 6.13 writes beside the sources
kbuild() {
	local kernel=$1 dir dirs=(tools/sim/module)
	shift

	[[ $kernel != debug || ! -e $TOP/tests/kunit/Kbuild ]] || dirs+=(tests/kunit)
	[[ $kernel != armv6 ]] || dirs=()
	rsync -rlcR --delete --exclude-from="$VM/kbuild.exclude" \
		"$TOP"/./{"$DRIVER",tools/sim,tests} src/
	{
		cat "$TOP/Kbuild"
		for dir in "${dirs[@]}"; do
			echo "obj-m += $dir/"
		done
	} >src/Kbuild
	"$VM/kmake" "$kernel" -s -j"$(nproc)" M="$PWD/src" "$@" modules
}

# modules KERNEL
modules() {
	local KERNEL=$1

	kernel "$1" >/dev/null
	part "modules-$1" "the modules for the $1 kernel" make_modules Kbuild "$DRIVER" tools/sim \
		"$TOP"/tests/kuni[t]
}

make_modules() {
	local dir release

	dir=$(kernel "$KERNEL")
	release=$(<"$dir/release")
	kbuild "$KERNEL"
	mkdir -p "tree/usr/lib/modules/$release/updates"
	cp -a "$dir/lib/modules/$release" tree/usr/lib/modules/
	cross_env "$KERNEL"
	# Names in modules.order are absolute before 6.13, and relative since.
	(cd src && sed 's/\.o$/.ko/' modules.order | xargs -d '\n' cp -t \
		"../tree/usr/lib/modules/$release/updates")
	"${CROSS_COMPILE}strip" --strip-debug "tree/usr/lib/modules/$release"/updates/*.ko
	depmod -b tree/usr "$release"
}

overlay() {
	part overlay "the overlay" make_overlay dts
}

make_overlay() {
	make -C "$TOP/dts" O="$PWD"
}

epaperctl() {
	userland >/dev/null
	part epaperctl epaperctl make_epaperctl tools/epaperctl "$DRIVER" udev
}

make_epaperctl() {
	local sysroot

	sysroot=$(userland)/sysroot
	cross_env stock
	export PKG_CONFIG_SYSROOT_DIR=$sysroot
	export PKG_CONFIG_LIBDIR=$sysroot/usr/lib/$ARM64/pkgconfig:$sysroot/usr/share/pkgconfig
	make -C "$TOP/tools/epaperctl" -j"$(nproc)" O="$PWD/obj" DESTDIR="$PWD/tree" PREFIX=/usr \
		CC="${CROSS_COMPILE}gcc --sysroot=$sysroot" \
		LDFLAGS="-Wl,-rpath-link,$sysroot/usr/lib/$ARM64" install
	mkdir -p tree/usr/lib/udev/rules.d
	cp "$TOP"/udev/*.rules tree/usr/lib/udev/rules.d
}

selftests() {
	kernel_source >/dev/null
	userland >/dev/null
	part selftests "the selftests" make_selftests tests/selftests
}

make_selftests() {
	cross_env stock
	# Without this, a test that has been deleted would live on.
	rm -rf obj/bin
	make -C "$TOP/tests/selftests" -j"$(nproc)" O="$PWD/obj" KSRC="$(kernel_source)" \
		CC="${CROSS_COMPILE}gcc --sysroot=$(userland)/sysroot"
	mkdir -p tree/usr/lib/epaper
	cp -a obj/bin tree/usr/lib/epaper/selftests
}
