// How the library reports trouble. It prints nothing and never exits.
#pragma once

#include <stdexcept>

namespace cutroute {

/// A map or profile cannot be read or cannot be cut. The message gives the place and the cure; the caller,
/// who knows the file's name, puts that in front.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

}  // namespace cutroute
