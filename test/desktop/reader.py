"""A screen reader for tests. It evaluates each line of its input with pyatspi, and answers with a line of JSON."""
import json
import sys

import pyatspi
from gi.repository import Gio, GLib

events = []
keys = []
kept_keys = set()


def app():
    return next(a for a in pyatspi.Registry.getDesktop(0) if a and a.name == 'Teeter')


def states(node):
    return {pyatspi.stateToString(state) for state in node.getState().getStates()}


def walk(node):
    yield node
    if node.childCount <= 1000:
        for child in node:
            yield from walk(child)


def every(role):
    return [node for node in walk(app()) if node.getRoleName() == role]


def find(name, role=None):
    """The first node of this name that is not a label, or else the label."""
    found = [node for node in walk(app()) if node.name == name and role in (None, node.getRoleName())]
    return sorted(found, key=lambda node: node.getRoleName() == 'label')[0]


def node_of(target):
    return find(target) if isinstance(target, str) else target


def act(target, name=None):
    action = node_of(target).queryAction()
    return action.doAction([action.getName(i) for i in range(action.nActions)].index(name) if name else 0)


def has(target, state):
    return state in states(node_of(target))


def focus(target):
    return node_of(target).queryComponent().grabFocus()


def box(target):
    return node_of(target).queryComponent().getExtents(pyatspi.WINDOW_COORDS)


def text(target):
    return node_of(target).queryText().getText(0, -1)


def write(target, content):
    return node_of(target).queryEditableText().setTextContents(content)


def value(target):
    return node_of(target).queryValue().currentValue


def slide(target, number):
    node_of(target).queryValue().currentValue = number
    return True


def select(target, index):
    return node_of(target).querySelection().selectChild(index)


def cell(target, row, column):
    return node_of(target).queryTable().getAccessibleAt(row, column)


def press(key):
    return pyatspi.Registry.generateKeyboardEvent(key, None, pyatspi.KEY_SYM) or True


def heard(kind):
    return [event[1:] for event in events if event[0] == kind]


def focuses():
    return [name for name, on, _ in heard('object:state-changed:focused') if on]


def bus_call(address, *call):
    flags = Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION
    bus = Gio.DBusConnection.new_for_address_sync(address, flags) if address else Gio.bus_get_sync(Gio.BusType.SESSION)
    return bus.call_sync(*call, None, Gio.DBusCallFlags.NONE, 20000).unpack()


def launcher(interface, member, arguments=None):
    return bus_call(None, 'org.a11y.Bus', '/org/a11y/bus', interface, member, arguments)


def switch(on):
    arguments = GLib.Variant('(ssv)', ('org.a11y.Status', 'IsEnabled', GLib.Variant('b', on)))
    return launcher('org.freedesktop.DBus.Properties', 'Set', arguments) == ()


def call(node, interface, member, signature='', *arguments, path=None):
    """A call that pyatspi would not make. Gives its result, or the name of its error."""
    address, = launcher('org.a11y.Bus', 'GetAddress')
    body = GLib.Variant(f'({signature})', arguments)
    try:
        return bus_call(address, node.app.bus_name, path or node.path, f'org.a11y.atspi.{interface}', member, body)
    except GLib.Error as error:
        return Gio.DBusError.get_remote_error(error).split('.')[-1]


def on_event(event):
    try:
        name = event.source.name
    except GLib.Error:
        name = None
    events.append([str(event.type), name, event.detail1, event.any_data if isinstance(event.any_data, str) else None])


def on_key(key):
    keys.append([key.event_string, key.id, key.hw_code])
    return key.event_string in kept_keys


def on_line(*_):
    line = sys.stdin.readline()
    if not line:
        pyatspi.Registry.stop()
        return False
    try:
        answer = {'value': eval(json.loads(line))}
    except Exception as error:
        answer = {'error': repr(error)}
    print(json.dumps(answer, default=str), flush=True)
    return True


pyatspi.Registry.registerEventListener(on_event, 'object', 'window')
pyatspi.Registry.registerKeystrokeListener(on_key, mask=[0, 1], kind=(pyatspi.KEY_PRESSED_EVENT, pyatspi.KEY_RELEASED_EVENT))
GLib.io_add_watch(sys.stdin, GLib.IO_IN | GLib.IO_HUP, on_line)
pyatspi.Registry.start()
