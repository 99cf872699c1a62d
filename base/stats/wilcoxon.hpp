#pragma once

#include <vector>

namespace evomcts {

/// The two-sided p-value of Wilcoxon's signed-rank test that the differences centre on 0. Zeros are
/// dropped and ties share their mean rank. Exact up to 50 differences, and normal beyond.
double wilcoxon_p(std::vector<double> differences);

}  // namespace evomcts
