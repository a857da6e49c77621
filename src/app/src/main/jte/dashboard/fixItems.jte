@import java.util.List
@import org.midwatch.app.internal.summary.FixList
@param List<FixList.Item> items
@param int start
<ol start="${start}">
@for(FixList.Item item : items)
<li><a href="${item.link()}">${item.title()}</a>@if(item.state().equals("acknowledged")) <span class="tag acknowledged">acknowledged</span>@endif<p>${item.advice()}</p></li>
@endfor
</ol>
