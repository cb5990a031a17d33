# SPDX-License-Identifier: GPL-2.0-only
# For "make -C KDIR M=$PWD". Outside a kernel tree no Kconfig sets the symbol.
export CONFIG_DRM_EPAPER := m

obj-m += drivers/gpu/drm/epaper/
