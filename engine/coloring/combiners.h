#pragma once

#include "engine/coloring/combination.h"

// The parts of the rows in combination_table.cpp.
namespace midtone {

using Fitter = Coloring(const Variables& values, const Recipe& recipe,
                        const Separators& separators);
using LookupMaker = ColorLookup(const Coloring& coloring, std::span<const CellFormat> formats);
using RowLister = std::vector<LegendRow>(const Coloring& coloring);

/// Fits one scale to all the values, with their slopes if it is to be shaded.
Fitter fitOneScale;
RowLister rowsOfScale;

LookupMaker shadedColors;

Fitter fitComposite;
LookupMaker compositeColors;
RowLister compositeRows;

}  // namespace midtone
