#include "panel/server/server.hpp"

#include <fmt/format.h>
#include <httplib.h>
#include <malloc.h>

#include <algorithm>
#include <csignal>
#include <cstring>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "panel/replay/web_files.hpp"

namespace mitab::panel {
namespace {

constexpr const char* loopback = "127.0.0.1";
/// How many pages may follow the machine at once. Each takes one of the threads.
constexpr std::size_t most_streams = 16;
constexpr std::size_t spare_threads = 8;

/// The port of a loopback HOST[:PORT], with its colon. Nothing for any other host.
std::optional<std::string> loopback_port(const std::string& authority) {
    const std::size_t colon = std::min(authority.find(':'), authority.size());
    const std::string host = lower(authority.substr(0, colon));
    const bool numeric = authority.find_first_not_of("0123456789", colon + 1) == std::string::npos;
    if ((host != loopback && host != "localhost") || !numeric) return std::nullopt;
    return authority.substr(colon);
}

/// Keeps other sites' pages out, and names of theirs that resolve to the loopback address.
void check_caller(const httplib::Request& request) {
    const std::string host = request.get_header_value("Host");
    const std::optional<std::string> port = loopback_port(host);
    if (!port) {
        throw Rejection(403, "the Host must be 127.0.0.1 or localhost, not " + in_quotes(host));
    }
    constexpr std::string_view scheme = "http://";
    const std::string origin = request.get_header_value("Origin");
    if (request.has_header("Origin") &&
        !(starts_with(origin, scheme) && loopback_port(origin.substr(scheme.size())) == port)) {
        throw Rejection(403, "the Origin must be the panel's own, not " + in_quotes(origin));
    }
    // An image or a link carries no Origin.
    const std::string site = request.get_header_value("Sec-Fetch-Site");
    if (starts_with(request.path, "/api/") && (site == "cross-site" || site == "same-site")) {
        throw Rejection(403, "another site's page may not use the panel");
    }
}

void send_reply(httplib::Response& response, Reply reply) {
    response.status = reply.status;
    if (reply.text.empty()) return;
    // A provider's content is not compressed, which on loopback would only cost time.
    const auto text = std::make_shared<std::string>(std::move(reply.text));
    response.set_content_provider(text->size(), reply.type,
                                  [text](std::size_t, std::size_t, httplib::DataSink& sink) {
                                      return sink.write(text->data(), text->size());
                                  });
}

void send_error(httplib::Response& response, const Reply& error) {
    response.status = error.status;
    response.set_content(error.text, error.type);
}

/// Runs `work`, and turns whatever it throws into the response.
void guarded(httplib::Response& response, const std::function<void()>& work) {
    try {
        work();
    } catch (const std::exception& error) {
        send_error(response, reply_to(error));
    }
}

std::optional<Reply> page_file(const std::string& path) {
    static const std::map<std::string, std::string> types{{"html", "text/html"},
                                                          {"css", "text/css"},
                                                          {"js", "text/javascript"},
                                                          {"svg", "image/svg+xml"}};
    if (!starts_with(path, "/") || starts_with(path, "/replay.")) return std::nullopt;
    const std::string name = path == "/" ? "panel.html" : path.substr(1);
    const std::optional<std::string_view> bytes = find_web_file(name);
    if (!bytes) return std::nullopt;
    return Reply{200, types.at(name.substr(name.rfind('.') + 1)) + "; charset=utf-8",
                 std::string(*bytes)};
}

Request head_of(const httplib::Request& request) {
    return {request.method, request.path, {request.params.begin(), request.params.end()}, {}};
}

/// The library's own limit misses chunked and compressed bodies.
std::string read_body(const httplib::Request& request, const httplib::Response& response,
                      const httplib::ContentReader& reader, std::size_t most_bytes) {
    if (!request.has_header("Content-Length") && !request.has_header("Transfer-Encoding"))
        return {};
    if (request.is_multipart_form_data()) throw InputError("send plain text, not a form");
    std::string body;
    const bool whole = reader([&](const char* data, std::size_t size) {
        body.append(data, size);
        return body.size() <= most_bytes;
    });
    if (body.size() > most_bytes || response.status == 413) throw too_large(most_bytes);
    if (!whole) throw InputError("the request's body is cut short or malformed");
    return body;
}

void answer(Inbox& inbox, Request request, httplib::Response& response) {
    Reply reply = inbox.ask(std::move(request));
    reply.status < 400 ? send_reply(response, std::move(reply)) : send_error(response, reply);
}

void stream_events(Inbox& inbox, const std::string& tab, httplib::Response& response) {
    const std::shared_ptr<Inbox::Reader> reader = inbox.subscribe(tab, most_streams);
    response.set_chunked_content_provider(
        "text/event-stream", [&inbox, reader](std::size_t, httplib::DataSink& sink) {
            const std::optional<std::string> frame = inbox.next_frame(reader);
            if (!frame) return false;
            // With no news, a comment finds out whether the tab is still there.
            const std::string event = frame->empty() ? ":\n\n" : "data: " + *frame + "\n\n";
            return sink.write(event.data(), event.size());
        });
}

void add_handlers(httplib::Server& http, Inbox& inbox) {
    using Handled = httplib::Server::HandlerResponse;
    // All but a sound POST is answered here, before any body is read.
    http.set_pre_routing_handler([&](const httplib::Request& request, httplib::Response& response) {
        bool needs_body = false;
        guarded(response, [&] {
            check_caller(request);
            // The library would cut a range from content that comes only whole.
            const_cast<httplib::Request&>(request).ranges.clear();
            const bool reading = request.method == "GET" || request.method == "HEAD";
            if (const auto file = reading ? page_file(request.path) : std::nullopt) {
                send_reply(response, *file);
            } else if (route_of(head_of(request)).method == "POST") {
                needs_body = true;
            } else if (request.path == events_path) {
                stream_events(inbox, request.get_param_value("tab"), response);
            } else {
                answer(inbox, head_of(request), response);
            }
        });
        return needs_body ? Handled::Unhandled : Handled::Handled;
    });
    http.Post("/api/.*", [&](const httplib::Request& request, httplib::Response& response,
                             const httplib::ContentReader& reader) {
        guarded(response, [&] {
            Request plain = head_of(request);
            plain.body = read_body(request, response, reader, route_of(plain).most_bytes);
            answer(inbox, std::move(plain), response);
        });
    });
    http.set_error_handler([](const httplib::Request&, httplib::Response& response) {
        if (!response.body.empty()) return;
        send_error(response,
                   reply_to(Rejection(response.status, "the request is malformed or too long")));
    });
    http.set_default_headers({{"Cache-Control", "no-store"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"Content-Security-Policy",
                               "default-src 'self'; base-uri 'none'; frame-ancestors 'none'"}});
}

}  // namespace

Server::Server(std::optional<int> port) : http_(std::make_unique<httplib::Server>()) {
#ifdef M_ARENA_MAX
    // With a heap to each thread, each would come to keep as much as its largest answer took.
    mallopt(M_ARENA_MAX, 1);
#endif
    add_handlers(*http_, inbox_);
    http_->new_task_queue = [] { return new httplib::ThreadPool(most_streams + spare_threads); };
    http_->set_payload_max_length(most_file_bytes);
    http_->set_tcp_nodelay(true);
    // One request to a connection, so the unread body of a refused one is never taken for another.
    http_->set_keep_alive_max_count(1);
    http_->set_keep_alive_timeout(2);
    bind(port);

    // A signal would end the listener's accept, so only the main thread takes signals.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    listener_ = std::thread([this] { http_->listen_after_bind(); });
    pthread_sigmask(SIG_SETMASK, &before, nullptr);
    while (!http_->is_running()) std::this_thread::yield();  // until then `stop` does nothing
}

Server::~Server() {
    inbox_.close();
    http_->stop();
    listener_.join();
}

void Server::bind(std::optional<int> port) {
    // The library's default, SO_REUSEPORT, would let two panels share a port without a word.
    const auto listening = std::make_shared<int>(-1);
    http_->set_socket_options([listening](int socket) {
        const int yes = 1;
        setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
        *listening = socket;
    });
    port_ = port.value_or(default_port);
    if (port_ == 0 || !http_->bind_to_port(loopback, port_)) {
        port_ = port.value_or(0) == 0 ? http_->bind_to_any_port(loopback) : -1;
    }
    if (port_ < 0) {
        const std::string cause =
            errno == EADDRINUSE ? "it is already in use" : std::strerror(errno);
        throw InputError(fmt::format(
            "cannot listen on port {}: {}; choose another with --port, or leave that out",
            port.value_or(0), cause));
    }
    // Its queue of five connections is too short for a browser that fetches a page.
    listen(*listening, SOMAXCONN);
}

}  // namespace mitab::panel
