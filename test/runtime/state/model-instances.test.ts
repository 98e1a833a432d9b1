import assert from 'node:assert/strict'
import { test } from 'node:test'
import { inspect } from 'node:util'
import { bind, computed, config, form, label, model, presentationModel, select, text, value } from 'teeter'
import { open } from '../../support/harness'

class Person {
  first = 'Ada'
  last = 'Lovelace'
  #age = 36
  greet = () => `Hello, ${this.first}`
  get name() {
    return `${this.first} ${this.last}`
  }
  get age() {
    return this.#age
  }
  set age(age) {
    this.#age = age
  }
  marry(last) {
    this.last = last
  }
}

test('an instance stays itself, and its methods, getters and setters reach bindings', () => {
  const person = new Person()
  assert.equal(model(model(person)), person)
  const [name, age] = [label(bind.property(person, 'name')), label(computed(() => person.age))]
  person.marry('King')
  person.age = 37
  assert.deepEqual([text(name), text(age), person.greet()], ['Ada King', '37', 'Hello, Ada'])
  assert.match(inspect(person), /^Person \{\s+first: 'Ada',\s+last: 'King'/)
  assert.equal(JSON.stringify(person), '{"first":"Ada","last":"King"}')
})

test('a form edits fields and setters, shows getters, and leaves methods out', () => {
  const person = model(new Person())
  assert.equal(select(form(person), 'text').length, 2)
  const presented = presentationModel(person, { validate: { age: (age) => age < 0 && 'Too young.' } })
  open(form(presented, { first: {}, name: {}, age: {} }))
  value!(select('#first'), 'Augusta')
  value!(select('#age'), '-1')
  assert.deepEqual([text(select('#name')), config(select('#name'), 'editable')], ['Augusta Lovelace', false])
  assert.deepEqual(presented.errors.get(), { age: 'Too young.' })
})

test('what cannot be a model, or be set, is refused', () => {
  for (const wrong of [new Map(), new Date(), [], Object.freeze(new Person()), computed(() => 1), label()])
    assert.throws(() => model(wrong), /model takes an object/)
  assert.throws(() => bind.property(model(new Person()), 'name').set('x'), /'name' has a getter and no setter/)
  assert.throws(() => bind.property(model(new Person()), 'nam'), /Did you mean 'name'/)
})
