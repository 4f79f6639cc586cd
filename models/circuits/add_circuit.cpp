// The add circuit: 3.1.2 and Figure 17.

#include "models/circuits/circuits.hpp"

namespace mitab {

void wire_add_circuit(Wirer& w) {
    w.circuit("add_circuit");
    w.line("start_add", "start line, grounded by an add button (3.1.2)");

    // 3.1.2.1: the add relay locks up like the start relay, and holds the row relay.
    w.relay("ry48", "add relay (3.1.2)", {{"bus_24", "start_add"}, {"bus_24", "add_lock"}});
    w.makes("ry48", "lock", "add_lock_feed", "add_lock");
    w.makes("ry48", "row_lock", "ground", "row_column_lock");

    // 3.2.2.3: the limiter opens the lock. The control panel grounds add_lock_return.
    w.breaks("ry50", "add_lock", "add_lock_return", "add_lock_feed");

    // Only Figure 17 names this relay. Assumed: a copper slug delays it, so that the row relay's
    // contacts have closed before they must carry the pulse.
    w.relay("delayed_add", "delayed add relay (Figure 17)", {{"bus_24", "delayed_add_line"}},
            Wirer::RelayType::slow);
    w.makes("ry48", "delay", "ground", "delayed_add_line");

    // Figure 15C: the "battery or dial" lead reaches the limiter.
    w.makes("ry48", "pulse", "battery_or_dial", "add_pulse");
    w.makes("delayed_add", "pulse", "add_pulse", "pulse_line");
}

}  // namespace mitab
