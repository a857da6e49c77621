@import org.midwatch.app.internal.plot.Sparkline
@import org.midwatch.app.internal.summary.DeviceTable
@param DeviceTable table
@param String address
@param String sort
<div class="scroll"><table class="figures">
<tr><th class="group"></th><th class="group"></th>
@for(int column = 0; column < table.columns().size(); column++)
!{String group = table.columns().get(column).group();}
<th class="group">${column > 0 && table.columns().get(column - 1).group().equals(group) ? "" : group}</th>
@endfor
</tr>
<tr>
@template.dashboard.heading(key = table.siteKey(), label = table.title(), sort = sort, address = address, table = table.id())
@template.dashboard.heading(key = table.statusKey(), label = "avoid", sort = sort, address = address, table = table.id())
@for(DeviceTable.Column column : table.columns())
@template.dashboard.heading(key = column.key(), label = column.label(), tip = column.tip(), sort = sort, address = address, table = table.id())
@endfor
</tr>
@for(DeviceTable.Row row : table.rows())
<tr>
<th><a href="${row.link()}">${row.label()}</a></th>
<td>@if(!row.faults().isEmpty())@template.dashboard.faultTags(faults = row.faults())@elseif(row.avoid().isPresent())<span class="tag odd">${row.avoid().get()}</span>@endif</td>
@for(DeviceTable.Cell cell : row.cells())
<td class="${cell.style().label()}" title="${cell.tip()}">@if(!cell.sparkline().isEmpty())<svg viewBox="0 0 ${Sparkline.WIDTH} ${Sparkline.HEIGHT}" aria-hidden="true"><path d="${cell.sparkline()}"></path></svg>@endif@if(cell.link().isEmpty())${cell.text()}@else<a href="${cell.link()}">${cell.text()}</a>@endif</td>
@endfor
</tr>
@endfor
</table></div>
