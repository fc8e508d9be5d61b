#include "qcsweep/flow/encode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "flow/bit_lines.hpp"
#include "flow/encoding.hpp"
#include "flow/stops.hpp"
#include "qcsweep/core/code/input_error.hpp"
#include "qcsweep/core/search/random.hpp"
#include "qcsweep/flow/code_output.hpp"
#include "qcsweep/flow/phrases.hpp"
#include "qcsweep/link/encode/encoder.hpp"

namespace qcsweep::flow {
namespace {

// Words are held in memory, so that a bad line leaves no partial output. A client may copy them.
void check_room_for_words(std::int64_t words, std::int64_t bits, std::int64_t memory) {
  const std::int64_t letters = std::min<std::int64_t>(1 << 30, memory / 3);
  if (const std::int64_t most = letters / (bits + 1); words > most) {
    throw InputError(fmt::format("one run takes at most {} of this length, which is {} MiB of text",
                                 counted(most, "word"), letters >> 20));
  }
}

Encoder encoder_for(const EncodeRequest& request, const Stop& stop, Observer& observer) {
  const Protograph& code = request.code;
  const bool convolutional = code.lifting == kConvolutional;
  const int blocks = convolutional ? blocks_for_length(code, request.length, observer) : 0;
  check_room_for_words(request.random, std::int64_t{code.columns} * std::max(blocks, code.lifting),
                       stop.memory());
  const std::optional<Encoder> encoder =
      unless_stopped([&] { return Encoder(code, blocks, stop); });
  if (!encoder)
    throw std::runtime_error("stopped while setting up the encoder; no word is encoded");
  if (encoder->dimension() == 0) {
    throw InputError(convolutional ? "a frame so short carries no information; raise `length`"
                                   : "the code carries no information: its only word is zero");
  }
  return *encoder;
}

// Word i depends on the seed and on i alone.
void draw_information(std::vector<std::uint64_t>& information, std::uint64_t seed,
                      std::int64_t word) {
  const std::uint64_t stream = mix(seed, word);
  for (std::size_t i = 0; i < information.size(); ++i) information[i] = mix(stream + i);
}

// `done` and `words` hold what was reached even if it is stopped.
void encode_words(const EncodeRequest& request, const Encoder& encoder, const Stop& stop,
                  std::int64_t& done, std::string& words) {
  std::vector<std::uint64_t> information((encoder.dimension() + 63) / 64);
  std::vector<std::uint64_t> word((encoder.length() + 63) / 64);
  const std::string_view input = request.input ? std::string_view(*request.input) : "";
  BitLines lines(input, request.input_name, encoder.dimension());
  words.reserve(request.random * (encoder.length() + 1) + 64);
  for (; request.input ? lines.next(information) : done < request.random; ++done) {
    stop.check(100 + 10 * std::int64_t{encoder.length()});
    check_room_for_words(done + 1, encoder.length(), stop.memory());
    if (!request.input) draw_information(information, request.seed, done);
    encoder.encode_packed(information, word, stop);
    append_bit_line(words, word, encoder.length());
  }
  if (done == 0) {
    throw InputError(fmt::format("{} holds no bits; the code takes K = {} a line",
                                 request.input_name, encoder.dimension()));
  }
}

}  // namespace

EncodeResult run(const EncodeRequest& request, const Context& context) {
  const CodeOutput output(request.output, formats::Format::kQc);  // any text format would do
  std::int64_t done = 0;
  const auto must_end = [&] {
    if (context.observer.wants_status()) {
      context.show({done == 0 ? "setting up the encoder" : counted(done, "word")},
                   request.time_limit);
    }
    return context.must_end(request.time_limit);
  };
  const Stop stop(must_end, whole_memory(context.executor));
  const Encoder encoder = encoder_for(request, stop, context.observer);
  EncodeResult result{encoder.information_columns()};
  try {
    encode_words(request, encoder, stop, done, result.words);
  } catch (const Stopped&) {
    if (done == 0) throw;
    result.failure = std::make_exception_ptr(
        std::runtime_error(fmt::format("stopped after {}", counted(done, "word"))));
  }
  note_information_columns(result.information_columns, context.observer);
  result.saved = !output.is_stdout();
  if (result.saved) output.save(result.words);
  return result;
}

}  // namespace qcsweep::flow
