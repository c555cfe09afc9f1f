/* Midtone's engine for C, and for any language that can call C. docs/library.md has the details.
 *
 * A function that can fail returns NULL, or else a message that says why. Results come through the
 * last arguments, and are left alone on failure. Give each message and text to midtoneFree.
 * Texts and file names are UTF-8. Any thread may use any object.
 */
#ifndef MIDTONE_H
#define MIDTONE_H

#include <stddef.h>
#include <stdint.h>

#if defined(_WIN32) && defined(MIDTONE_BUILDS_C)
#define MIDTONE_C __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define MIDTONE_C __attribute__((visibility("default")))
#else
#define MIDTONE_C
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Gathers what a fit needs from blocks of cells, in bounded memory. */
typedef struct MidtoneTally MidtoneTally;
/* Holds a frozen table of breaks, colors and labels. */
typedef struct MidtoneScale MidtoneScale;

/* Each of these three takes NULL too. */
MIDTONE_C void midtoneFree(char* text);
MIDTONE_C void midtoneFreeTally(MidtoneTally* tally);
MIDTONE_C void midtoneFreeScale(MidtoneScale* scale);

/* Lists all the options as JSON, with their values in `options` and whether they apply there. */
MIDTONE_C char* midtoneListOptions(const char* options, char** table);

MIDTONE_C char* midtoneNewTally(MidtoneTally** tally);

/* Counts cells that lie side by side. `format` is JSON, such as {"type": "int16", "fill": -999}.
 * Cells whose mask is 0 are missing. The mask and the weights may be NULL. */
MIDTONE_C char* midtoneCount(MidtoneTally* tally, const char* format, const void* cells,
                             size_t count, const uint8_t* mask, const double* weights);

/* Fits the cells counted so far. `options` is JSON, such as {"center": 0}. `warnings` gets one
 * note or hint a line, and may be NULL. */
MIDTONE_C char* midtoneFit(MidtoneTally* tally, const char* options, MidtoneScale** scale,
                           char** warnings);

/* Counts and fits cells that are all in memory, which for some methods is several times as fast. */
MIDTONE_C char* midtoneFitCells(const char* format, const void* cells, size_t count,
                                const uint8_t* mask, const double* weights, const char* options,
                                MidtoneScale** scale, char** warnings);

/* Fits the values of features, of which NaN is missing. The options may have `nodata`, and the
 * weights may be NULL. */
MIDTONE_C char* midtoneFitValues(const double* values, size_t count, const double* weights,
                                 const char* options, MidtoneScale** scale, char** warnings);

/* Writes each cell's index in the palette (255 if it is missing), and its red, green, blue and
 * alpha. The mask and either result may be NULL. */
MIDTONE_C char* midtonePaint(const MidtoneScale* scale, const char* format, const void* cells,
                             size_t count, const uint8_t* mask, uint8_t* indexes, uint8_t* rgba);

/* These turn a scale file's JSON into a scale, and back. */
MIDTONE_C char* midtoneScaleFromText(const char* json, MidtoneScale** scale);
MIDTONE_C char* midtoneScaleText(const MidtoneScale* scale, char** json);

/* These read and write a scale file. It replaces any other only once it is whole. */
MIDTONE_C char* midtoneReadScale(const char* path, MidtoneScale** scale);
MIDTONE_C char* midtoneWriteScale(const MidtoneScale* scale, const char* path);

/* Writes a scale for another program. `target` is JSON, such as {"format": "qml", "field": "x"}. */
MIDTONE_C char* midtoneExport(const MidtoneScale* scale, const char* target, char** text,
                              char** warnings);

#ifdef __cplusplus
}
#endif

#endif
