/* Knows containers by their first bytes. */
#include "loaders/container.h"

#include <string.h>

#define MAGIC(text) text, sizeof(text) - 1

static const char FROM_TELEDISK[] =
    "convert it to a raw sector image with libdsk: dsktrans -itype tele -otype raw IN OUT";
static const char FROM_TRACKS[] =
    "convert it to a raw sector image with the HxC software (hxcfe) or Greaseweazle (gw convert)";

static const struct {
    const char *magic;
    size_t size;
    Container container;
} known[] = {
    {MAGIC("IMD "),
     {"an ImageDisk (IMD) file", "convert it to a raw sector image with IMDU IN OUT /B, or with "
                                 "libdsk: dsktrans -itype imd -otype raw IN OUT"}},
    {MAGIC("TD\0"), {"a Teledisk (TD0) file", FROM_TELEDISK}},
    {MAGIC("td\0"), {"a compressed Teledisk (TD0) file", FROM_TELEDISK}},
    {MAGIC("HXCPICFE"), {"an HFE track image", FROM_TRACKS}},
    {MAGIC("HXCHFEV3"), {"an HFE track image", FROM_TRACKS}},
    {MAGIC("\x1F\x8B\x08"), {"a gzip file", "get the raw image with gunzip -k"}},
    {MAGIC("PK\3\4"), {"a zip archive", "get the raw image with unzip"}},
    {MAGIC("PK\5\6"), {"an empty zip archive", "a raw image would come out of it with unzip"}},
    {MAGIC("\3757zXZ\0"), {"an xz file", "get the raw image with unxz -k"}},
    {MAGIC("BZh91AY"), {"a bzip2 file", "get the raw image with bunzip2 -k"}},
    {MAGIC("7z\xBC\xAF\x27\x1C"), {"a 7-Zip archive", "get the raw image with 7z x"}},
};

const Container *container_recognize(Bytes data) {
    for (size_t i = 0; i < COUNT_OF(known); i++)
        if (data.size >= known[i].size && memcmp(data.data, known[i].magic, known[i].size) == 0)
            return &known[i].container;
    return NULL;
}
