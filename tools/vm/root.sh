# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The guest's Debian 13 userland.

ROOT_MB=1536

# make_image IMAGE DIR MEGABYTES: an ext4 copy of DIR, labelled with its name, all owned by root
make_image() {
	fakeroot mke2fs -q -t ext4 -b 4096 -m 0 -O ^has_journal,^metadata_csum,^resize_inode \
		-E nodiscard -L "${2##*/}" -d "$2" "$1" "$3M" >/dev/null
}

# A folder with root.img, the initramfs's busybox, and a sysroot to build epaperctl with
userland() {
	local libraries

	libraries=$(words "$TOP/tools/epaperctl/packages" | grep -e '-dev$')
	cached userland "1 $libraries $(words "$VM/guest/packages")" \
		"fetching the guest's Debian 13 userland" make_userland "$libraries"
}

# shellcheck disable=SC2046,SC2086
make_userland() {
	local group gid=100 name packages

	apt_for arm64
	unpack static busybox-static
	mv static/usr/bin/busybox .

	packages=$(with_dependencies $1 libc6-dev)
	unpack sysroot $packages
	packages=$(with_dependencies $(grep -v -e '-dev$' <<<"$packages") \
		$(words "$VM/guest/packages"))
	unpack root $packages

	cd root || exit
	rm -rf usr/share/{doc,info,locale,man}
	mkdir -p dev mnt proc root run sys tmp var/{cache,log,tmp} usr/lib/{firmware,modules}
	chmod 1777 tmp var/tmp
	ln -sfn ../run var/run
	ln -sf mawk usr/bin/awk
	ln -sf ../proc/self/mounts etc/mtab
	cp usr/share/base-passwd/passwd.master etc/passwd
	cp usr/share/base-passwd/group.master etc/group
	for group in input kvm render sgx clock; do
		echo "$group:x:$((++gid)):" >>etc/group
	done
	echo 'user:x:1000:100::/tmp:/bin/bash' >>etc/passwd
	sed -i '/^video:/s/$/user/' etc/group
	# With no service manager to ask, these go straight to the kernel.
	for name in halt poweroff reboot; do
		rm -f usr/sbin/$name
		printf '#!/bin/sh\nexec busybox %s -f\n' $name >usr/sbin/$name
		chmod +x usr/sbin/$name
	done
	cd ..

	make_image root.img root $ROOT_MB
	rm -rf root static
}
