# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# From a vendor's text to a waveform file, and back to phases.

# Waveshare's partial waveform for the SSD1607 (epd1in54.py)
SSD1607="10 18 18 08 18 18 08 00 00 00 00 00 00 00 00 00 00 00 00 00 13 14 44 12 00 00 00 00 00 00"

zeros() {
	printf '00 %.0s' $(seq "$1")
}

# as_c HEX
as_c() {
	sed -E 's/[0-9a-f]{2}/0x&,/g' <<<"$1" | fold -sw 48
}

# builds PANEL MODE SOURCE HEADER_TAIL HEX: the file is exactly this. gzip supplies the CRC.
builds() {
	epaperctl waveform build --panel "$1" "--$2" "$3" -o out.epwf
	bytes 45505746 0100 "$4" "$5" >body
	gzip <body | tail -c 8 | head -c 4 >crc
	cat body crc | cmp - out.epwf || fail "wrong bytes from $3"
}

# rejects TEXT SOURCE [PANEL]
rejects() {
	exits 1 "$1" waveform build --panel "${3:-e0154a01}" --partial "$2" -o rejected.epwf
	[[ ! -e rejected.epwf ]]
}

test_waveform_spellings() {
	local file code

	cat >c <<-END
		#include "epd.h"
		/* 30 bytes, 0x32; {sic} 波形 */
		const unsigned char lut_partial[30] PROGMEM =
		{ // 25 °C
		$(as_c "$SSD1607")
		};
	END
	for code in UTF-16 UTF-16LE UTF-16BE UTF-32 GBK; do
		iconv -f UTF-8 -t $code c >$code.c
	done
	sed '1s/^/\xef\xbb\xbf/; s/$/\r/' c >windows
	tr '\n' '\r' <c >mac
	sed 's/ /\xc2\xa0/g' c >web
	printf 'lut = [  # fast\n%s\n]\n' "$(as_c "$SSD1607")" >python
	as_c "$SSD1607" | tr a-fx A-FX >fragment
	as_c "32 $SSD1607" >with-command
	echo "{16, 24, 0b11000, 8, 0x18u, $(as_c "${SSD1607:15}")}" >decimal
	echo "$SSD1607" >bare
	echo "${SSD1607// /}" | fold -w 16 >run
	echo "${SSD1607// /h, }h" >suffixed
	for file in c *.c windows mac web python fragment with-command decimal bare run suffixed; do
		builds e0154a01 partial "$file" 0302 "$SSD1607"
	done
	builds e0154a01 partial - 0302 "$SSD1607" <c
}

test_waveform_bad_text() {
	printf '{\r\n0x10,\r\n0x1G }' >typo
	rejects 'typo:3: "0x1G" is not a byte' typo
	echo '{ 0x100 }' >big
	rejects '"0x100" is not a byte' big
	echo '{ 10, 18, 08 }' >unprefixed
	rejects '"08" is not a byte' unprefixed
	echo '128 72' >decimal
	rejects '"128" is not a byte' decimal
	echo 'a[] = { 0x10,' >open
	rejects "array never ends" open
	echo '0x10 /* 0x11' >comment
	rejects "comment never ends" comment
	echo "${SSD1607:3}" >short
	rejects "found 29 bytes, but a waveform for e0154a01 (SSD1607) has 30" short
	zeros 600 >long
	rejects "too many" long
	bytes "$SSD1607" >binary
	rejects "not text" binary
	: >empty
	rejects "found 0 bytes" empty
	rejects "takes no partial waveform" short gdew0213z16
}

test_waveform_chosen_from_a_source_file() {
	cat >epd.c <<-END
		static const u8 other[] = { SOME, MACROS };
		void init(void) { send(other[0]); }
		static const u8 fast[] = { $(as_c "$SSD1607") };
	END
	rejects "found 2 arrays, but e0154a01 needs one; choose with FILE:NAME from: other fast" \
		<(sed 's/SOME, MACROS/1/' epd.c)
	rejects 'no array matches "slow"; it has: other fast' epd.c:slow
	builds e0154a01 partial epd.c:fast 0302 "$SSD1607"
}

test_waveform_ultrachip_tables() {
	local rest="00 19 01 00 00 01" white="80 19 01 00 00 01" black="40 19 01 00 00 01" sources

	sources="$rest $(zeros 36) $white $(zeros 36) $black $(zeros 36) $rest $(zeros 36)"
	cat >named.py <<-END
		lut_bb1 = [$(as_c "$rest")]
		lut_wb1 = [$(as_c "$black $(zeros 54)")]
		lut_bw1 = [$(as_c "$white $(zeros 36)")]
		lut_ww1 = [$(as_c "$rest")]
		lut_vcom1 = [$(as_c "$rest")]
		lut_ww = [1]
	END
	builds gdew0154t8 partial 'named.py:*1' 0102 "$rest $(zeros 38) $sources"
	builds gdew027w3 partial 'named.py:*_b?1,*_w?1,lut_vcom1' 0202 "00 00 $rest $(zeros 36) $sources"

	printf '{%s},\n' "$(as_c "00 00 $rest")" "$(as_c "$rest")" "$(as_c "$white")" \
		"$(as_c "$black")" "$(as_c "$rest")" >ordered
	builds gdew027w3 partial ordered 0202 "00 00 $rest $(zeros 36) $sources"

	sed -i '2s/}/0, }/' ordered
	rejects "the ww table has 7 bytes" ordered gdew027w3
}

test_waveform_ssd1680_tail_and_grey_order() {
	local white light dark black rest

	white="40 80 $(zeros 10)" light="10 20 $(zeros 10)"
	dark="20 10 $(zeros 10)" black="80 40 $(zeros 10)"
	rest="$(zeros 12) 14 05 $(zeros 5) 14 05 $(zeros 75) 22 22 22 22 22 22 00 00 00"
	echo "$white $light $dark $black $rest 22 17 41 00 32 1c" >vendor
	echo "$black $dark $light $white $rest" >ours
	builds waveshare-2in7-v2 gray4 vendor 0504 "$(<ours)" 2>notes
	says "leaving out the last 6 bytes" notes
	builds waveshare-2in7-v2 gray4 ours 0504 "$(<ours)"
}

test_waveform_print() {
	echo "$SSD1607" >good
	epaperctl waveform build -p e0154a01 --partial good --full good -o a.epwf
	exits 0 "partial: duration 280 ms, 20 frames" waveform print a.epwf
	says "full: duration 280 ms" said
	says "BW        -16  =3 -1 -4 -1 -4 -4 -2 =1" said
	says "WB        +16  +3 +1 +4 =1 +4 +4 =2 =1" said
	exits 0 "WW         +0  +8x2 -40 +40 +20 -18 -18" waveform print -p gdew0154t8
	exits 1 "another controller (SSD1607)" waveform print a.epwf -p gdew0154t8
	exits 1 "not a waveform file" waveform print good
	head -c -1 a.epwf >short.epwf
	exits 1 "size is 71 bytes" waveform print short.epwf

	echo "11 ${SSD1607:3}" >harmful
	rejects "table BB drives unchanged pixels one way for 3 frames" harmful
	exits 1 "BB         +3  +3 =1" waveform print -p e0154a01 --partial harmful
}
