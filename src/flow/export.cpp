#include "qcsweep/flow/export.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "flow/encoding.hpp"
#include "flow/stops.hpp"
#include "qcsweep/core/code/binary_matrix.hpp"
#include "qcsweep/core/code/input_error.hpp"
#include "qcsweep/core/code/stop.hpp"
#include "qcsweep/flow/phrases.hpp"
#include "qcsweep/link/encode/encoder.hpp"

namespace qcsweep::flow {
namespace {

Protograph terminated_code(const ExportRequest& request, int blocks) {
  BinaryMatrix matrix = terminate(request.code, blocks);
  if (request.drop_empty_rows) std::erase_if(matrix.rows, [](auto& row) { return row.empty(); });
  return to_protograph(matrix);
}

// A note is not worth a long wait. The patience is counted, so the note is the same everywhere.
std::optional<int> quick_dimension(const Protograph& code, int blocks, const Context& context) {
  int patience = 300;
  const Stop stop([&] { return --patience < 0; }, whole_memory(context.executor));
  try {
    return unless_stopped([&] { return Encoder(code, blocks, stop).dimension(); });
  } catch (const InputError&) {
    return std::nullopt;
  } catch (const std::bad_alloc&) {
    return std::nullopt;
  }
}

void note_aff3ct_dimension(const ExportRequest& request, const Protograph& written, int blocks,
                           const Context& context) {
  using formats::Format;
  const Format format = request.output.format();
  if (written.lifting == kConvolutional || (format != Format::kQc && format != Format::kAlist)) {
    return;
  }
  const std::int64_t assumed = std::int64_t{written.columns - written.rows} * written.lifting;
  const std::optional<int> dimension = quick_dimension(request.code, blocks, context);
  if (dimension == assumed || dimension == 0) return;
  std::string effect = "which is too small if rows of H are dependent";
  if (dimension) effect = fmt::format("but H has dependent rows, and K is {}", *dimension);
  if (dimension && assumed > 0) {
    effect += fmt::format(": its curves lie {:.2g} dB too far right",
                          10 * std::log10(*dimension / static_cast<double>(assumed)));
  }
  context.observer.note(
      fmt::format("AFF3CT takes K as columns - rows = {}, {}. For its encoders, give `full-rank`",
                  assumed, effect));
}

DerivedMatrix derived_matrix(const ExportRequest& request, int blocks, const Context& context) {
  if (request.code.lifting == kConvolutional && blocks == 0) {
    throw InputError("that matrix is of a terminated convolutional code; add `length BITS`");
  }
  const auto derive = request.matrix == ExportedMatrix::kGenerator  ? generator_matrix
                      : request.matrix == ExportedMatrix::kFullRank ? full_rank_matrix
                                                                    : encodable_matrix;
  return derive(
      request.code, blocks,
      Stop([&] { return context.stop.stop_requested(); }, whole_memory(context.executor)));
}

void note_changed_checks(const ExportRequest& request, const DerivedMatrix& derived,
                         Observer& observer) {
  const std::size_t dropped = derived.dropped_rows.size();
  observer.note(fmt::format(
      "this H is for encoding, with K = {}. {}", derived.information_columns.size(),
      dropped == 0
          ? "It had full rank already, so no row is left out"
          : fmt::format("It leaves out {}; decode with all rows, since those help the decoder",
                        counted(dropped, "dependent row"))));
  if (request.matrix != ExportedMatrix::kEncodable) return;
  observer.note(derived.column_order.empty()
                    ? "the columns keep their order: the last ones are invertible already"
                    : "its columns are those of H in the order " +
                          ranges_text(derived.column_order, "column_order"));
}

}  // namespace

ExportResult run(const ExportRequest& request, const Context& context) {
  const Protograph& code = request.code;
  const CodeOutput& output = request.output;
  Observer& observer = context.observer;
  if (code.lifting == 1 && !formats::holds_binary_matrix(output.format())) {
    if (const int lifting = fold(code).lifting; lifting > 1) {
      observer.note(
          fmt::format("H is made of circulants; `lifting {}` gives its exponent matrix", lifting));
    }
  }
  const int blocks = request.length ? blocks_for_length(code, *request.length, observer) : 0;
  if (blocks > 0 && !code.punctured.empty()) {
    observer.note("a terminated H does not say which columns are punctured");
  }
  if (request.matrix == ExportedMatrix::kParityCheck) {
    ExportResult result{{blocks > 0 ? terminated_code(request, blocks) : code, {}}, {}};
    result.text = output.write(result.written.matrix, observer);
    note_aff3ct_dimension(request, result.written.matrix, blocks, context);
    return result;
  }
  ExportResult result{derived_matrix(request, blocks, context), {}};
  const DerivedMatrix& derived = result.written;
  if (request.matrix == ExportedMatrix::kGenerator) {
    result.text = output.write(
        formats::write_generator(derived.matrix, derived.information_columns, output.format()),
        observer);
    note_information_columns(derived.information_columns, observer);
    if (blocks == 0 && !code.punctured.empty()) observer.note("G includes the punctured columns");
  } else {
    result.text = output.write(derived.matrix, observer);
    note_changed_checks(request, derived, observer);
  }
  if (derived.matrix.lifting < code.lifting && !formats::holds_binary_matrix(output.format())) {
    observer.note(
        "this matrix is not made of circulants, so it is written bit by bit; `format alist` is "
        "shorter");
  }
  return result;
}

}  // namespace qcsweep::flow
