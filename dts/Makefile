# SPDX-License-Identifier: GPL-2.0-only
# Builds $(O)/epaper.dtbo, the Raspberry Pi overlay.

O ?= ../build/dts
DTC ?= dtc

# The regulator has a unit address only so that a parameter can rename it.
DTC_FLAGS := -@ -Wno-unit_address_vs_reg

all: $(O)/epaper.dtbo

$(O)/epaper.dtbo: epaper-overlay.dts Makefile
	@mkdir -p $(O)
	$(CPP) -nostdinc -undef -x assembler-with-cpp -o $(O)/epaper.dts $<
	$(DTC) $(DTC_FLAGS) -I dts -O dtb -o $@ $(O)/epaper.dts

clean:
	rm -f $(O)/epaper.dts $(O)/epaper.dtbo

.PHONY: all clean
.DELETE_ON_ERROR:
