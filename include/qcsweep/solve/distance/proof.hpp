// The distance from below: exhaustive searches for the codewords up to a given weight.
#pragma once

#include <memory>
#include <optional>

#include "qcsweep/core/code/stop.hpp"
#include "qcsweep/core/search/effort.hpp"
#include "qcsweep/solve/distance/stretch.hpp"
#include "qcsweep/solve/distance/word.hpp"

namespace qcsweep::distance {

/// What one stretch held. With no word and no rest, it is proved to hold none.
struct Findings {
  Word word;                    ///< the first one met
  OrbitCount count;             ///< if asked for; for a convolutional code, of words up to a delay
  std::optional<Stretch> rest;  ///< what the effort did not reach
};

enum class Method {
  kGrowth,          ///< along the Tanner graph: for sparse codes
  kInformationSets  ///< Brouwer and Zimmermann's: for block codes of small dimension
};

class Enumerator;

/// If the code has a word of at most `max_weight`, some stretch of the whole search holds one.
/// Provers made from equal arguments agree on what each stretch means, for one value of `count`.
class Prover {
 public:
  /// Throws InputError unless can_grow(code, max_weight). A plain matrix is searched far sooner
  /// once fold() has found its circulants.
  Prover(const Protograph& code, int max_weight, Method method = Method::kGrowth);
  ~Prover();

  /// Ends at the first word, unless `count` is set. A count is right only if no word is lighter
  /// than `max_weight`.
  Findings search(const Stretch& stretch, Effort& effort, bool count = false);

 private:
  Protograph code_;
  int max_weight_;
  Protograph block_;  ///< the block code that is searched in its place
  std::unique_ptr<Enumerator> enumerator_;
  std::unique_ptr<Enumerator> ears_;  ///< where they are quicker, unless words are counted
};

/// The most ones of H, and the greatest weight, for which words are grown.
inline constexpr std::int64_t kMaxGrownOnes = 1 << 25;
inline constexpr int kMaxGrownWeight = 1000;

bool can_grow(const Protograph& code, int max_weight, std::int64_t memory = kAmpleMemory);

/// The memory of a search that keeps the Tanner graph, as all but that of trails do.
std::int64_t cover_bytes(const Protograph& code, int max_weight);

}  // namespace qcsweep::distance
