@import org.midwatch.app.internal.store.Reading
@import org.midwatch.app.internal.text.Numerals
@param Reading reading
<td class="number">${Numerals.of(reading.metric())}</td>
<td class="number muted">${reading.mark().map(mark -> Numerals.of(reading.seen().type(), mark.centre())).orElse("learning")}</td>
