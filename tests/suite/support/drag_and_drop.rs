//! Plays a file manager that drops a file on the window, by the XDND protocol.

use std::path::Path;

use x11rb::connection::Connection;
use x11rb::protocol::Event;
use x11rb::protocol::xproto::*;
use x11rb::wrapper::ConnectionExt as _;

use super::desktop::{App, wait_for};

pub fn drop_file(app: &App, path: &Path) {
    let x = &app.desktop.x;
    let atom = |name: &str| x.intern_atom(false, name.as_bytes()).unwrap().reply().unwrap().atom;
    let (source, root) = (x.generate_id().unwrap(), x.setup().roots[0].root);
    x.create_window(
        0,
        source,
        root,
        0,
        0,
        1,
        1,
        0,
        WindowClass::INPUT_ONLY,
        0,
        &Default::default(),
    )
    .unwrap();
    x.set_selection_owner(source, atom("XdndSelection"), x11rb::CURRENT_TIME).unwrap();
    let send = |message: &str, [a, b, c, d]: [u32; 4]| {
        let event = ClientMessageEvent::new(32, app.window, atom(message), [source, a, b, c, d]);
        x.send_event(false, app.window, EventMask::NO_EVENT, event).unwrap().check().unwrap();
    };

    const VERSION: u32 = 5 << 24;
    send("XdndEnter", [VERSION, atom("text/uri-list"), 0, 0]);
    send("XdndPosition", [0, (500 << 16) | 300, 0, atom("XdndActionCopy")]);
    let request =
        wait_for("the window to ask for the file", || match x.poll_for_event().unwrap() {
            Some(Event::SelectionRequest(request)) => Some(request),
            _ => None,
        });

    let SelectionRequestEvent { time, requestor, selection, target, property, .. } = request;
    let uri = format!("file://{}\r\n", path.display()).replace(' ', "%20");
    x.change_property8(PropMode::REPLACE, requestor, property, target, uri.as_bytes()).unwrap();
    let answer = SelectionNotifyEvent {
        response_type: SELECTION_NOTIFY_EVENT,
        sequence: 0,
        time,
        requestor,
        selection,
        target,
        property,
    };
    x.send_event(false, requestor, EventMask::NO_EVENT, answer).unwrap();
    send("XdndDrop", [0; 4]);
}
