// Bases for a low error rate. A good threshold alone asks for light columns that crowd together,
// and those make an error floor. So a base pays for both.
#pragma once

#include <functional>

#include "qcsweep/core/code/stop.hpp"
#include "qcsweep/core/search/random.hpp"
#include "qcsweep/solve/lift/base.hpp"

namespace qcsweep::design {

/// What a base may cost. Its kept columns count too, but are never changed.
struct BaseLimits {
  int edges = 0;
  int fewest_edges = 0;  ///< with the least degree in each free column
  int least_degree = 3;  ///< of a column
  int greatest_degree = 0;
  int parallel_edges = 1;  ///< in one block
};

/// What a base like this one can have within these bounds. Its free columns may have fewer than 3
/// edges only if they must, and a block several only if there are few rows or it has them already.
BaseLimits widest_limits(const lift::Base& base, int edges, int degree);

/// For each row, whether it has a column of one edge. That bit alone satisfies an odd check there.
std::vector<char> loose_rows(const Protograph& pattern);

/// Whether it has neither a punctured column nor a loose row.
bool is_plain(const Protograph& pattern);

/// The columns of more than one edge that have fewer than two outside the loose rows. Any two of
/// them may make a light codeword, whatever the shifts.
int loose_columns(const Protograph& pattern);

/// The factor by which the harm of all walks grows with each further bit; see harmful_walks.
double harm_growth(const Protograph& pattern, double ace_weight);

/// The base with new edges in all columns that are not kept, and its rows about level. The limits
/// must allow each of those columns the least degree.
lift::Base draw_base(lift::Base base, const BaseLimits& limits, Random& random);

/// It may give up, and return anything greater, once it is sure to pass `most`.
using BaseCost = std::function<double(const Protograph& pattern, double most)>;

/// Tries to move, add or drop an edge `steps` times, and keeps up to `changes` that do not raise
/// the cost. Circulants may repeat until they are given new shifts.
lift::Base improve_base(lift::Base base, const BaseLimits& limits, const BaseCost& cost, int steps,
                        int changes, Random& random, const Stop& stop);

}  // namespace qcsweep::design
